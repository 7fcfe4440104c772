namespace TypedDims.IO;

/// <summary>A file is damaged, ambiguous, or holds something that cannot be read or changed as asked.</summary>
/// <param name="message">The file, the place in it, and the cause.</param>
/// <param name="innerException">What a parser or codec reported.</param>
public sealed class DataFileException(string message, Exception? innerException = null)
    : IOException(message, innerException)
{
    /// <summary>Runs a parser or codec, which may fail in any way on damaged input.</summary>
    internal static T Guard<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw At(place, error);
        }
    }

    internal static DataFileException At(string place, Exception error) =>
        new($"{place}: {error.GetBaseException().Message}", error);

    internal static bool IsDamage(Exception error) =>
        error is EndOfStreamException or not (IOException or UnauthorizedAccessException or OperationCanceledException);
}
