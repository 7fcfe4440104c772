using System.Collections.Concurrent;

namespace TypedDims.Signal;

/// <summary>Keeps what was made for the last few keys, such as the plans of transforms.</summary>
internal sealed class Recent<TKey, TValue>(Func<TKey, TValue> make)
    where TKey : notnull
{
    // A program that uses more lengths than this is not likely to come back to one.
    private const int MostKept = 16;

    private readonly ConcurrentDictionary<TKey, TValue> _kept = new();

    public TValue this[TKey key]
    {
        get
        {
            if (_kept.TryGetValue(key, out var value))
            {
                return value;
            }

            if (_kept.Count >= MostKept)
            {
                _kept.Clear();
            }

            return _kept.GetOrAdd(key, make);
        }
    }
}
