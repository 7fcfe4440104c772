using System.ComponentModel;

namespace TypedDims;

/// <summary>For generated code: what an operation makes of the element type of each layer.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum LayerResult
{
    /// <summary>It keeps it.</summary>
    Same,

    /// <summary>It keeps floating types, and may make doubles of others.</summary>
    Averaged,

    /// <summary>All get one type.</summary>
    Uniform,

    /// <summary>Nothing is known of it.</summary>
    Unknown,
}
