using System.Collections;

namespace TypedDims;

/// <summary>Every position of a dimension, as values of its struct. Looping over it allocates nothing.</summary>
/// <typeparam name="TDim">The dimension.</typeparam>
public readonly struct PositionRange<TDim> : IReadOnlyCollection<TDim>
    where TDim : struct, IDimension<TDim>
{
    internal PositionRange(int count) => Count = count;

    /// <inheritdoc/>
    public int Count { get; }

    /// <inheritdoc cref="IEnumerable{T}.GetEnumerator"/>
    public Enumerator GetEnumerator() => new(Count);

    IEnumerator<TDim> IEnumerable<TDim>.GetEnumerator() =>
        Enumerable.Range(0, Count).Select(TDim.Index).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<TDim>)this).GetEnumerator();

    /// <summary>Steps through the positions.</summary>
    public struct Enumerator
    {
        private readonly int _count;
        private int _position;

        internal Enumerator(int count) => (_count, _position) = (count, -1);

        /// <summary>The current position.</summary>
        public readonly TDim Current => TDim.Index(_position);

        /// <summary>Moves to the next position, if there is one.</summary>
        public bool MoveNext() => (uint)++_position < (uint)_count;
    }
}
