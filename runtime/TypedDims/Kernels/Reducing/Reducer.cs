using System.Runtime.InteropServices;

namespace TypedDims;

/// <summary>
/// An associative reduction, which can stop at partial states. Those of some lanes lie as <see cref="Fields"/> rows,
/// one after another.
/// </summary>
internal abstract class Reducer<T, TPart, TResult>
{
    public abstract int Fields { get; }

    public abstract bool IsCommutative { get; }

    /// <summary>Whether cutting a segment into pieces changes nothing but rounding.</summary>
    public virtual bool MergesInPieces => true;

    public abstract Fold<T, TResult> NewFold();

    public abstract Fold<T, TPart> NewPartialFold();

    public abstract void Clear(Span<TPart> states);

    public abstract void Merge(Span<TPart> states, ReadOnlySpan<TPart> later);

    public abstract void Finish(ReadOnlySpan<TPart> states, long required, Span<TResult> results);
}

/// <inheritdoc cref="VectorFold{T, TState, TResult}"/>
internal sealed class VectorReducer<T, TState, TResult>(
    Formula formula,
    UnaryKernel<T, double> read,
    UnaryKernel<double, TResult> write
) : Reducer<T, double, TResult>
    where TState : unmanaged, IVectorState<TState>
{
    public override int Fields => Unsafe.SizeOf<TState>() / Unsafe.SizeOf<Vector<double>>();

    public override bool IsCommutative => true;

    public override Fold<T, double> NewPartialFold() =>
        new VectorFold<T, TState, double>(new(Statistic.State), read, (values, results) => values.CopyTo(results));

    public override void Clear(Span<double> states)
    {
        var empty = TState.Empty;
        for (int field = 0, lanes = states.Length / Fields; field < Fields; field++)
        {
            states.Slice(field * lanes, lanes).Fill(FieldsOf(ref empty)[field][0]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Merge(Span<double> states, ReadOnlySpan<double> later)
    {
        int fields = Unsafe.SizeOf<TState>() / Unsafe.SizeOf<Vector<double>>();
        for (int lane = 0, lanes = states.Length / fields; lane < lanes; lane += Vector<double>.Count)
        {
            var state = Load(states, lane, lanes);
            state.Merge(Load(later, lane, lanes));
            for (int field = 0; field < fields; field++)
            {
                Store(FieldsOf(ref state)[field], states.Slice((field * lanes) + lane, lanes - lane));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Finish(ReadOnlySpan<double> states, long required, Span<TResult> results)
    {
        using var doubles = new Scratch<double>(results.Length);
        for (int lane = 0; lane < results.Length; lane += Vector<double>.Count)
        {
            var state = Load(states, lane, results.Length);
            Store(
                Vector.ConditionalSelect(
                    Vector.GreaterThanOrEqual(state.Count, new Vector<double>(required)),
                    state.Result(formula),
                    VectorLoad.NaN
                ),
                doubles.Span[lane..]
            );
        }

        write(doubles.Span, results);
    }

    public override Fold<T, TResult> NewFold() => new VectorFold<T, TState, TResult>(formula, read, write);

    private static Span<Vector<double>> FieldsOf(ref TState state) =>
        MemoryMarshal.Cast<TState, Vector<double>>(new Span<TState>(ref state));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TState Load(ReadOnlySpan<double> states, int lane, int lanes)
    {
        TState state = default;
        var fields = FieldsOf(ref state);
        for (int field = 0; field < fields.Length; field++)
        {
            var row = states.Slice((field * lanes) + lane, lanes - lane);
            fields[field] = row.Length >= Vector<double>.Count ? new(row) : VectorLoad.Padded(row).Low;
        }

        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> values, Span<double> row)
    {
        if (!values.TryCopyTo(row))
        {
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = values[i];
            }
        }
    }
}

/// <inheritdoc cref="TallyFold{TResult}"/>
internal sealed class TallyReducer<TResult>(bool counted, UnaryKernel<double, TResult> write)
    : Reducer<bool, double, TResult>
{
    private readonly VectorReducer<double, SumState, TResult> _sums = new(
        new(Statistic.Sum),
        (values, doubles) => values.CopyTo(doubles),
        write
    );

    public override int Fields => _sums.Fields;

    public override bool IsCommutative => true;

    public override Fold<bool, TResult> NewFold() => new TallyFold<TResult>(counted, _sums.NewFold());

    public override Fold<bool, double> NewPartialFold() => new TallyFold<double>(counted, _sums.NewPartialFold());

    public override void Clear(Span<double> states) => _sums.Clear(states);

    public override void Merge(Span<double> states, ReadOnlySpan<double> later) => _sums.Merge(states, later);

    public override void Finish(ReadOnlySpan<double> states, long required, Span<TResult> results) =>
        _sums.Finish(states, required, results);
}

/// <inheritdoc cref="ScalarFold{T, TState, TReduction, TResult}"/>
internal sealed class ScalarReducer<T, TState, TReduction, TResult>(
    TReduction reduction,
    Func<TState, long, TResult> finish,
    Func<TResult> noData
) : Reducer<T, (TState Value, long Count), TResult>
    where TReduction : struct, IScalarReduction<T, TState>
{
    public override int Fields => 1;

    public override bool IsCommutative => false;

    public override bool MergesInPieces => TReduction.IsExact;

    public override Fold<T, TResult> NewFold() =>
        new ScalarFold<T, TState, TReduction, TResult>(reduction, finish, noData);

    public override Fold<T, (TState Value, long Count)> NewPartialFold() =>
        new ScalarFold<T, TState, TReduction, (TState, long)>(
            reduction,
            (value, count) => (value, count),
            () => default
        );

    public override void Clear(Span<(TState Value, long Count)> states) => states.Clear();

    public override void Merge(Span<(TState Value, long Count)> states, ReadOnlySpan<(TState Value, long Count)> later)
    {
        for (int lane = 0; lane < states.Length; lane++)
        {
            states[lane] = ScalarFold<T, TState, TReduction, TResult>.Merge(reduction, states[lane], later[lane]);
        }
    }

    public override void Finish(ReadOnlySpan<(TState Value, long Count)> states, long required, Span<TResult> results)
    {
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = states[lane].Count >= required ? finish(states[lane].Value, states[lane].Count) : noData();
        }
    }
}
