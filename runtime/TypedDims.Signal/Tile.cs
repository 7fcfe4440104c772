using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TypedDims.Signal;

internal delegate void TileAction(Tile tile);

/// <summary>
/// Working copies of some strands, which are lanes or pieces of lanes. A bundle holds a strand in each slot of its
/// vectors, so a kernel that is written as if for one lane runs on several, whatever the array's layout.
/// </summary>
/// <remarks>
/// Strand s is piece s / lanes of lane s % lanes. Spare slots repeat the last strand, so they compute and write what
/// it does. No kernel mixes slots, and so no result depends on how strands are cut into tiles.
/// </remarks>
internal readonly ref struct Tile
{
    // So many doubles stay in the second-level cache between their copy and their use.
    private const int Doubles = 1 << 15;

    // Fewer strands would use only part of the cache lines that a row brings in.
    private const int FewestStrands = 32;

    // Longer bundles give that up, which bounds each thread's working memory.
    private const int LongBundle = 1 << 15;

    // More short strands would leave the first-level cache.
    private const int MostStrands = 256;

    // A bundle moves so many rows before the next does, which finds their cache lines still there.
    private const int RowsAtOnce = 8;

    // Rows are too far apart for the processor to guess. One this far ahead arrives in time.
    private const int RowsAhead = 2 * RowsAtOnce;

    // In bytes. A vector that straddles two lines moves more slowly.
    private const int CacheLine = 64;

    private readonly Span<Vector<double>> _cells;
    private readonly Span<int> _origins;
    private readonly int _length;
    private readonly int _pitch;

    private Tile(Span<Vector<double>> cells, int length, Span<Vector<double>> work, Span<int> origins)
    {
        _cells = cells;
        _length = length;
        _pitch = (int)PitchOf(length);
        _origins = origins;
        Work = work;
    }

    public int First { get; private init; }

    public int Count { get; private init; }

    public int Bundles => _origins.Length / Simd.Width;

    /// <summary>Memory for the kernel of one bundle at a time.</summary>
    public Span<Vector<double>> Work { get; }

    public Span<Vector<double>> this[int bundle]
    {
        [MethodImpl(Simd.Inline)]
        get => _cells.Slice(bundle * _pitch, _length);
    }

    /// <summary>Shares tiles of all the strands among the threads.</summary>
    /// <param name="length">The vectors in a bundle.</param>
    /// <param name="work">Those in <see cref="Work"/>.</param>
    /// <param name="cost">The work on one strand, counted in additions.</param>
    public static void Each(int strands, long length, long work, long cost, TileAction action)
    {
        long pitch = PitchOf(length);
        long wanted = Math.Clamp(Doubles / pitch, pitch > LongBundle ? 1 : FewestStrands, MostStrands);
        int bundles = Simd.Pieces((int)Math.Min(wanted, strands), Simd.Width);
        int width = bundles * Simd.Width;
        Lanes.Share(Simd.Pieces(strands, width), strands * cost, (first, end) =>
        {
            using var memory = new Pooled<double>((((bundles * pitch) + work) * Simd.Width) + CacheLine);
            var vectors = Aligned(memory.Span);
            var shared = vectors.Slice(bundles * (int)pitch, (int)work);
            Span<int> origins = stackalloc int[width];
            for (int tile = first; tile < end; tile++)
            {
                int count = Math.Min(width, strands - (tile * width));
                var slots = origins[..(Simd.Pieces(count, Simd.Width) * Simd.Width)];
                action(new(vectors, (int)length, shared, slots) { First = tile * width, Count = count });
            }
        });
    }

    /// <summary>The number of the strand in a slot of a bundle.</summary>
    public int StrandAt(int bundle, int slot) => First + Math.Min(Count - 1, (bundle * Simd.Width) + slot);

    /// <summary>Copies positions of each strand to the start of its bundle, or to a later place.</summary>
    public void Read<T>(LaneBlock<T> lanes, Cut cut, int at = 0, int spacing = 1)
        where T : INumberBase<T> => Move<T, Movers.Load<T>>(lanes, cut, at, spacing);

    public void Write<T>(LaneBlock<T> lanes, Cut cut, int at = 0)
        where T : INumberBase<T> => Move<T, Movers.Store<T>>(lanes, cut, at, 1);

    /// <summary>Copies complex values as waves, which are two vectors each.</summary>
    public void ReadWaves(LaneBlock<Complex> lanes, Cut cut, int at = 0) =>
        Move<Complex, Movers.LoadWave>(lanes, cut, at, 2);

    public void WriteWaves(LaneBlock<Complex> lanes, Cut cut) => Move<Complex, Movers.StoreWave>(lanes, cut, 0, 2);

    // Bundles that lay a multiple of a page apart would compete for the same few lines of the cache.
    private static long PitchOf(long length) => length | 2;

    // If the collector moves the array, nothing but speed changes.
    private static unsafe Span<Vector<double>> Aligned(Span<double> memory)
    {
        nint address = (nint)Unsafe.AsPointer(ref memory[0]);
        return MemoryMarshal.Cast<double, Vector<double>>(
            memory[((int)(-address & (CacheLine - 1)) / sizeof(double))..]
        );
    }

    [MethodImpl(Simd.Inline)]
    private static bool AreNeighbours(ref int origins)
    {
        for (int slot = 1; slot < Simd.Width; slot++)
        {
            if (Unsafe.Add(ref origins, slot) != origins + slot)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Finds where each strand starts, and checks that all of them lie in the memory.</summary>
    /// <returns>Whether they are one run of neighbours in whole bundles. Then only the first is listed.</returns>
    [MethodImpl(Simd.Hot)]
    private bool Aim<T>(LaneBlock<T> lanes, Cut cut)
    {
        var origins = _origins;
        int step = lanes.Stride == 1 ? lanes.Length : 1;
        long room = lanes.Memory.Length - ((long)(cut.Length - 1) * cut.Step * lanes.Stride);
        for (int slot = 0; slot < Count; )
        {
            var (piece, lane) = Math.DivRem(First + slot, lanes.Count);
            int start = Math.Min(cut.Start + (piece * cut.Hop), cut.LastStart);
            int origin = lanes.OffsetOf(lane) + (start * lanes.Stride);
            int run = Math.Min(lanes.Count - lane, lanes.Stride == 1 ? Count : lanes.Stride - (lane % lanes.Stride));
            run = Math.Min(run, Count - slot);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(origin + ((run - 1L) * step), room, nameof(cut));
            if (run == origins.Length && step == 1)
            {
                origins[0] = origin;
                return true;
            }

            for (int end = slot + run; slot < end; slot++, origin += step)
            {
                origins[slot] = origin;
            }
        }

        origins[Count..].Fill(origins[Count - 1]);
        return false;
    }

    [MethodImpl(Simd.Hot)]
    private void Move<T, TMover>(LaneBlock<T> lanes, Cut cut, int at, int spacing)
        where TMover : IMover<T>
    {
        Debug.Assert(cut.Start >= 0 && cut.Hop >= 0 && cut.Step > 0);
        Debug.Assert(at >= 0 && at + ((cut.Length - 1) * spacing) < _length);
        bool isOneRun = Aim(lanes, cut);
        ref T values = ref MemoryMarshal.GetReference(lanes.Memory.Span);
        nint step = (nint)cut.Step * lanes.Stride;
        if (isOneRun)
        {
            MoveRows<T, TMover>(ref Unsafe.Add(ref values, _origins[0]), step, cut.Length, _cells[at..], spacing);
        }
        else
        {
            MoveBundles<T, TMover>(ref values, step, cut.Length, _cells[at..], spacing);
        }
    }

    private static nint BytesAhead<T>(nint step) =>
        Math.Max(RowsAhead * step * Unsafe.SizeOf<T>(), RowsAtOnce * CacheLine);

    [MethodImpl(Simd.Hot)]
    private void MoveRows<T, TMover>(ref T values, nint step, int length, Span<Vector<double>> target, int spacing)
        where TMover : IMover<T>
    {
        // Of a few rows, the next tile's part is what comes soon.
        nint width = _origins.Length;
        nint ahead = length > RowsAhead ? BytesAhead<T>(step) : width * Unsafe.SizeOf<T>();
        nint pitch = _pitch;
        for (int row = 0; row < length; row++)
        {
            ref T first = ref Unsafe.Add(ref values, row * step);
            ref var cells = ref target[row * spacing];
            for (nint slot = 0, cell = 0; slot < width; slot += Simd.Width, cell += pitch)
            {
                Simd.Prefetch(ref Unsafe.Add(ref first, slot), ahead);
                TMover.Together(ref Unsafe.Add(ref first, slot), ref Unsafe.Add(ref cells, cell));
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private void MoveBundles<T, TMover>(ref T values, nint step, int length, Span<Vector<double>> target, int spacing)
        where TMover : IMover<T>
    {
        nint ahead = BytesAhead<T>(step);
        int rowsAtOnce = step == 1 ? length : RowsAtOnce;
        int bundles = Bundles;
        nint pitch = _pitch;
        for (int row = 0, rows; row < length; row += rows)
        {
            rows = Math.Min(rowsAtOnce, length - row);
            ref T first = ref Unsafe.Add(ref values, row * step);
            ref var cells = ref target[row * spacing];
            for (int bundle = 0; bundle < bundles; bundle++)
            {
                ref int origins = ref _origins[bundle * Simd.Width];
                ref var cell = ref Unsafe.Add(ref cells, bundle * pitch);
                nint end = rows * (nint)spacing;
                if (AreNeighbours(ref origins))
                {
                    for (nint i = 0, offset = origins; i < end; i += spacing, offset += step)
                    {
                        Simd.Prefetch(ref Unsafe.Add(ref first, offset), ahead);
                        TMover.Together(ref Unsafe.Add(ref first, offset), ref Unsafe.Add(ref cell, i));
                    }

                    continue;
                }

                // Short strands that follow each other are one stream, which the bundle reads in several places.
                nint apart = Unsafe.Add(ref origins, 1) - origins;
                bool isStream = step == 1 && apart > 0 && apart <= length;
                nint pace = (isStream ? Simd.Width : step) * Unsafe.SizeOf<T>();
                nint wanted = ahead + (isStream ? apart * pace : 0) + (origins * (nint)Unsafe.SizeOf<T>());
                for (nint i = 0, offset = 0; i < end; i += spacing, offset += step, wanted += pace)
                {
                    Simd.Prefetch(ref first, wanted);
                    TMover.Apart(ref Unsafe.Add(ref first, offset), ref origins, ref Unsafe.Add(ref cell, i));
                }
            }
        }
    }
}

/// <summary>The positions of a lane that each of its pieces has.</summary>
/// <param name="Length">Their number.</param>
/// <param name="Start">The first of the first piece.</param>
/// <param name="Hop">The distance from one piece to the next.</param>
/// <param name="Step">The distance from one position to the next.</param>
/// <param name="LastStart">Pieces that would start later start here.</param>
internal readonly record struct Cut(int Length, int Start = 0, int Hop = 0, int Step = 1, int LastStart = int.MaxValue);
