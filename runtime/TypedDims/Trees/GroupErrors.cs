namespace TypedDims;

/// <summary>Says in which group an operation on a stack failed.</summary>
internal static class GroupErrors
{
    public static T In<T>(DimTree group, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Located(error, group) is { } located)
        {
            throw located;
        }
    }

    // The type stays, so that a caller catches what it would from a stack. Other types pass as they are.
    private static Exception? Located(Exception error, DimTree group)
    {
        string message = $"In {group.Title}: {error.Message}";
        bool Is<TError>() => error.GetType() == typeof(TError);
        return Is<LabelNotFoundException>() ? new LabelNotFoundException(message)
            : Is<DimensionMismatchException>() ? new DimensionMismatchException(message)
            : Is<KeyNotFoundException>() ? new KeyNotFoundException(message, error)
            : Is<ArgumentOutOfRangeException>() ? new ArgumentOutOfRangeException(message, error)
            : Is<ArgumentException>() ? new ArgumentException(message, error)
            : Is<InvalidOperationException>() ? new InvalidOperationException(message, error)
            : Is<InvalidCastException>() ? new InvalidCastException(message, error)
            : null;
    }
}
