namespace TypedDims.Testing;

internal static class Check
{
    /// <summary>Asserts that an action throws, with a message that has each of these parts.</summary>
    public static void Fails<TException>(Action action, params string[] parts)
        where TException : Exception
    {
        string message = Assert.Throws<TException>(action).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    /// <summary>Asserts that numbers agree to a relative tolerance, with NaN in the same places.</summary>
    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-12) =>
        Assert.Equal(expected, actual, (x, y) =>
            x.Equals(y) || Math.Abs(x - y) <= tolerance * Math.Max(1, Math.Abs(x))
        );
}
