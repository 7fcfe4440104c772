namespace TypedDims.Signal;

/// <summary>How to find a value between two others.</summary>
public enum InterpolationMethod
{
    /// <summary>On the straight line between them.</summary>
    Linear,

    /// <summary>That of the nearer label; of two equally near, the lesser.</summary>
    Nearest,

    /// <summary>That of the lesser label.</summary>
    Previous,

    /// <summary>That of the greater label.</summary>
    Next,

    /// <summary>On the not-a-knot cubic spline, whose second derivative is continuous.</summary>
    CubicSpline,

    /// <summary>On the piecewise cubic that keeps the data's monotony and never overshoots.</summary>
    Pchip,
}
