namespace TypedDims.IO;

/// <summary>How to read a Zarr store.</summary>
public sealed record ZarrReadOptions
{
    /// <summary>
    /// Takes the HTTP status 403 for an absent chunk, as S3 answers to those who may not list a bucket. It is still an
    /// error once the store's metadata is refused too, as when a signature has expired.
    /// </summary>
    public bool ForbiddenMeansAbsent { get; init; }
}
