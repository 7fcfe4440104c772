namespace TypedDims.IO;

/// <summary>A variable's stored values, most often still in the file. A variable equals only itself.</summary>
/// <param name="Dimensions">Their names, of which one may repeat. The axes of the values mean nothing.</param>
/// <param name="Stored">Null if the variable cannot be read.</param>
internal sealed record StoredVariable(string Name, string[] Dimensions, IDimArray? Stored, AttributeSet Attributes)
{
    /// <summary>Why it cannot be read. That is an error only once its values are wanted.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether its problem is one that no reading of its group may pass over.</summary>
    public bool IsDamaged { get; init; }

    /// <summary>Whether the names of its dimensions are made up.</summary>
    public bool IsAnonymous { get; init; }

    /// <summary>Whether cells that were never written hold NetCDF's default fill value.</summary>
    public bool HasDefaultFill { get; init; }

    /// <summary>The group that defines each dimension, in a format that tells dimensions of one name apart.</summary>
    public StoredGroup?[] Scopes { get; init; } = [];

    /// <summary>How NetCDF stores it, if its strings are made of characters.</summary>
    public StoredCharacters? Characters { get; init; }

    public IDimArray Values => Stored ?? throw new DataFileException(Problem!);

    public int[] Shape => [.. Values.Shape];

    public Element Element => Element.Of(Values);

    public bool IsCoordinate => Dimensions is [var only] && only == Name;

    /// <summary>A sound variable of a kind that cannot be read. Its group is read without it.</summary>
    public static StoredVariable Unreadable(string name, string problem) =>
        new(name, [], null, AttributeSet.Empty) { Problem = problem };

    /// <summary>A variable whose metadata is wrong. The others of its group can be read only by name.</summary>
    public static StoredVariable Damaged(string name, string problem) =>
        Unreadable(name, problem) with
        {
            IsDamaged = true,
        };

    /// <summary>Names for dimensions that have none, shared by variables of the same lengths.</summary>
    public static string[] MadeUpNames(int[] shape)
    {
        string NameOf(int length, int d)
        {
            int repeats = shape.AsSpan(0, d).Count(length);
            return repeats == 0 ? $"dim_{length}" : $"dim_{length}_{repeats + 1}";
        }

        return [.. shape.Select(NameOf)];
    }

    public static Axis[] Numbered(IEnumerable<int> shape) =>
        [.. shape.Select((length, d) => Axis.Unlabelled($"{d}", length))];

    public static DimArray<T> Lazy<T>(ChunkedSource<T> source) => DimArray.FromSource(source, Numbered(source.Shape));

    public StoredDimension Dimension(int number) =>
        new(Dimensions[number], Values.Axes[number].Length, Scopes.ElementAtOrDefault(number));

    public IEnumerable<StoredDimension> EachDimension() => Enumerable.Range(0, Dimensions.Length).Select(Dimension);

    public bool Equals(StoredVariable? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>The characters behind a variable of strings.</summary>
/// <param name="Dimensions">That of a string's length, if there is one.</param>
internal sealed record StoredCharacters(string[] Dimensions, IDimArray Bytes, AttributeSet Attributes);

/// <summary>A dimension of a stored variable.</summary>
/// <param name="Scope">The group that defines it; null where the format knows dimensions by name alone.</param>
internal sealed record StoredDimension(string Name, int Length, StoredGroup? Scope)
{
    /// <summary>Whether a variable lies along this dimension alone.</summary>
    public bool Carries(StoredVariable variable) =>
        variable.Dimensions.Length == 1
        && variable.Dimension(0) is var other
        && (other.Name, other.Length) == (Name, Length)
        && (other.Scope == Scope || other.Scope is null || Scope is null);

    /// <summary>The variable of this dimension's name and along it, as a variable in a group sees it.</summary>
    public Member? CoordinateFrom(StoredGroup group) => NearestCoordinate(group) ?? LateralCoordinate();

    /// <summary>The coordinate in a group or around it.</summary>
    public Member? NearestCoordinate(StoredGroup group) =>
        group.Resolve(Name) is { } nearest && Carries(nearest.Variable) ? nearest : null;

    /// <summary>CF lets the coordinate lie in any group that can see the dimension.</summary>
    public Member? LateralCoordinate() =>
        Scope
            ?.Tree.Select(each => each.MemberNamed(Name))
            .FirstOrDefault(member => member is not null && Carries(member.Variable));
}
