using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedDims;

/// <summary>Divides ints as doubles, whose quotient is never rounded across a whole number.</summary>
internal static class IntegerQuotients
{
    public static bool Suit<T>() =>
        typeof(T) == typeof(int) && Avx2.IsSupported && Vector<int>.Count == Vector256<int>.Count;

    [MethodImpl(Jit.Inline)]
    public static Vector<T> Of<T>(Vector<T> x, Vector<T> y)
    {
        var (left, right) = (x.AsVector256().AsInt32(), y.AsVector256().AsInt32());
        var quotients = Vector256.Create(Of(left.GetLower(), right.GetLower()), Of(left.GetUpper(), right.GetUpper()));

        // The least int also stands for a quotient that is none, for which the plain operator throws.
        return Vector256.EqualsAny(quotients, Vector256.Create(int.MinValue))
            ? Plain(x, y)
            : quotients.As<int, T>().AsVector();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<T> Plain<T>(Vector<T> x, Vector<T> y) => x / y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Of(Vector128<int> x, Vector128<int> y) =>
        Avx.ConvertToVector128Int32WithTruncation(Avx.ConvertToVector256Double(x) / Avx.ConvertToVector256Double(y));
}
