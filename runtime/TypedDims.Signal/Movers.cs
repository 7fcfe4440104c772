using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims.Signal;

/// <summary>Moves one position of a bundle's strands to or from an array. The tile has checked the places.</summary>
internal interface IMover<T>
{
    /// <summary>For strands that are neighbours in the array.</summary>
    static abstract void Together(ref T first, ref Vector<double> cell);

    /// <summary>For strands that lie at any offsets from a row's start.</summary>
    static abstract void Apart(ref T row, ref int offsets, ref Vector<double> cell);
}

/// <summary>The movers. Each has a loop for any processor, and shuffles for the commonest.</summary>
internal static class Movers
{
    private static bool HasQuads => Avx.IsSupported && Simd.Width == Vector256<double>.Count;

    [MethodImpl(Simd.Inline)]
    private static ref T At<T>(ref T row, ref int offsets, int slot) =>
        ref Unsafe.Add(ref row, (uint)Unsafe.Add(ref offsets, slot));

    [MethodImpl(Simd.Inline)]
    private static ref double Slot(ref Vector<double> cell, int slot) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref cell), slot);

    [MethodImpl(Simd.Inline)]
    private static ref double Parts(ref Complex value) => ref Unsafe.As<Complex, double>(ref value);

    public readonly struct Load<T> : IMover<T>
        where T : INumberBase<T>
    {
        [MethodImpl(Simd.Inline)]
        public static void Together(ref T first, ref Vector<double> cell) => cell = Simd.Load(ref first);

        [MethodImpl(Simd.Inline)]
        public static void Apart(ref T row, ref int offsets, ref Vector<double> cell)
        {
            if (HasQuads && typeof(T) == typeof(float))
            {
                cell = Avx.ConvertToVector256Double(Singles(ref Unsafe.As<T, float>(ref row), ref offsets)).AsVector();
            }
            else if (HasQuads)
            {
                cell = Vector256.Create(Pair(ref row, ref offsets, 0), Pair(ref row, ref offsets, 2)).AsVector();
            }
            else
            {
                for (int slot = 0; slot < Simd.Width; slot++)
                {
                    Slot(ref cell, slot) = Simd.Widen(At(ref row, ref offsets, slot));
                }
            }
        }

        [MethodImpl(Simd.Inline)]
        private static Vector128<float> Singles(ref float row, ref int offsets) =>
            Vector128.Create(
                At(ref row, ref offsets, 0),
                At(ref row, ref offsets, 1),
                At(ref row, ref offsets, 2),
                At(ref row, ref offsets, 3)
            );

        [MethodImpl(Simd.Inline)]
        private static Vector128<double> Pair(ref T row, ref int offsets, int slot) =>
            Vector128.Create(
                Simd.Widen(At(ref row, ref offsets, slot)),
                Simd.Widen(At(ref row, ref offsets, slot + 1))
            );
    }

    public readonly struct Store<T> : IMover<T>
        where T : INumberBase<T>
    {
        [MethodImpl(Simd.Inline)]
        public static void Together(ref T first, ref Vector<double> cell) => Simd.Store(cell, ref first);

        [MethodImpl(Simd.Inline)]
        public static void Apart(ref T row, ref int offsets, ref Vector<double> cell)
        {
            // Every vector has pairs of slots. With this much unrolled, the JIT does the rest.
            Pair(ref row, ref offsets, ref cell, 0);
            if (Simd.Width > 2)
            {
                Pair(ref row, ref offsets, ref cell, 2);
            }

            for (int slot = 4; slot < Simd.Width; slot += 2)
            {
                Pair(ref row, ref offsets, ref cell, slot);
            }
        }

        [MethodImpl(Simd.Inline)]
        private static void Pair(ref T row, ref int offsets, ref Vector<double> cell, int slot)
        {
            At(ref row, ref offsets, slot) = Simd.Narrow<T>(Slot(ref cell, slot));
            At(ref row, ref offsets, slot + 1) = Simd.Narrow<T>(Slot(ref cell, slot + 1));
        }
    }

    public readonly struct LoadWave : IMover<Complex>
    {
        [MethodImpl(Simd.Inline)]
        public static void Together(ref Complex first, ref Vector<double> cell) =>
            Apart(ref first, ref MemoryMarshal.GetReference(Neighbours), ref cell);

        [MethodImpl(Simd.Inline)]
        public static void Apart(ref Complex row, ref int offsets, ref Vector<double> cell)
        {
            if (HasQuads)
            {
                var even = Vector256.Create(One(ref row, ref offsets, 0), One(ref row, ref offsets, 2));
                var odd = Vector256.Create(One(ref row, ref offsets, 1), One(ref row, ref offsets, 3));
                cell = Avx.UnpackLow(even, odd).AsVector();
                Unsafe.Add(ref cell, 1) = Avx.UnpackHigh(even, odd).AsVector();
                return;
            }

            for (int slot = 0; slot < Simd.Width; slot++)
            {
                var value = At(ref row, ref offsets, slot);
                Slot(ref cell, slot) = value.Real;
                Slot(ref cell, Simd.Width + slot) = value.Imaginary;
            }
        }

        [MethodImpl(Simd.Inline)]
        private static Vector128<double> One(ref Complex row, ref int offsets, int slot) =>
            Vector128.LoadUnsafe(ref Parts(ref At(ref row, ref offsets, slot)));
    }

    public readonly struct StoreWave : IMover<Complex>
    {
        [MethodImpl(Simd.Inline)]
        public static void Together(ref Complex first, ref Vector<double> cell) =>
            Apart(ref first, ref MemoryMarshal.GetReference(Neighbours), ref cell);

        [MethodImpl(Simd.Inline)]
        public static void Apart(ref Complex row, ref int offsets, ref Vector<double> cell)
        {
            // A transform skips multiplications by 0 and 1, so a gap may have reached only one part of a value.
            var isMissing = Vector.IsNaN(cell) | Vector.IsNaN(Unsafe.Add(ref cell, 1));
            var real = cell | isMissing;
            var imaginary = Unsafe.Add(ref cell, 1) | isMissing;
            if (HasQuads)
            {
                var even = Avx.UnpackLow(real.AsVector256(), imaginary.AsVector256());
                var odd = Avx.UnpackHigh(real.AsVector256(), imaginary.AsVector256());
                even.GetLower().StoreUnsafe(ref Parts(ref At(ref row, ref offsets, 0)));
                odd.GetLower().StoreUnsafe(ref Parts(ref At(ref row, ref offsets, 1)));
                even.GetUpper().StoreUnsafe(ref Parts(ref At(ref row, ref offsets, 2)));
                odd.GetUpper().StoreUnsafe(ref Parts(ref At(ref row, ref offsets, 3)));
                return;
            }

            for (int slot = 0; slot < Simd.Width; slot++)
            {
                At(ref row, ref offsets, slot) = new(real[slot], imaginary[slot]);
            }
        }
    }

    // The offsets of the slots of the widest vector.
    private static ReadOnlySpan<int> Neighbours => [0, 1, 2, 3, 4, 5, 6, 7];
}
