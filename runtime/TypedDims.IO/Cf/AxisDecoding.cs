namespace TypedDims.IO;

/// <summary>Turns a coordinate variable and its bounds into an axis.</summary>
internal static class AxisDecoding
{
    private const int MostLabels = 1 << 27;

    // Decoding holds the stored numbers, the labels and the axis's copy of them. Dates and text take more on the way.
    private const int CopiesOfNumbers = 3;
    private const int BytesForDateOrText = 64;

    private const double FullCircle = 360;

    /// <summary>Null if the values cannot be labels, so that they stay a variable. A scalar gives one label.</summary>
    /// <param name="labelType">The type that a dimension declares; null if none does.</param>
    public static Axis? Decode(Member coordinate, string name, Type? labelType)
    {
        RequireRoom(coordinate);
        try
        {
            return Labelled(coordinate, name, labelType);
        }
        catch (Exception error) when (MemoryLimit.IsLack(error))
        {
            throw TooLarge(coordinate, error);
        }
    }

    private static Axis? Labelled(Member coordinate, string name, Type? labelType)
    {
        var wanted = StoredAs(labelType, coordinate.Variable);
        var (values, attributes) = Load(coordinate.Variable, wanted, coordinate.Place);
        if (values.ElementType == typeof(Complex) || Complete(values) is not { } labels)
        {
            return null;
        }

        var declared = labelType is null ? null : Element.Find(labelType);
        if (declared is { IsDate: true } && Element.Of(labels) is INumberElement)
        {
            throw new DimensionMismatchException(
                $"{coordinate.Place} has {Element.Of(labels).Name} labels, and the type wants {declared.Name}. "
                    + ExactConversion.WhyNoDates(attributes)
            );
        }

        var bounds = BoundsOf(coordinate, wanted);
        if (
            bounds is not null
            && Element.Of(labels).IsInteger
            && Element.Of(bounds).IsFloating
            && declared is { IsFloating: true }
        )
        {
            labels = ExactConversion.To(Element.Of(typeof(double)), new(labels, attributes), coordinate.Place);
        }

        attributes = attributes.Renamed(References.LastStep);
        string? units = attributes.Text("units");
        bounds = bounds is null ? null : LikeLabels(bounds, labels, units);
        return Element.Of(labels).ToAxis(name, labels, bounds) with
        {
            Units = units,
            Attributes = bounds is null ? attributes.Without("units") : attributes.Without("units", "bounds"),
        };
    }

    // A dimension of numbers gets the numbers of a time coordinate. Other conversions are the core's.
    private static Element? StoredAs(Type? labelType, StoredVariable coordinate)
    {
        if (labelType is null || TimeUnits.Of(coordinate.Attributes) is not { } time)
        {
            return null;
        }

        if (time.Reference is null)
        {
            return labelType == typeof(TimeSpan) ? Element.Of(typeof(TimeSpan?)) : null;
        }

        if (Element.Find(labelType) is not (INumberElement and Element declared))
        {
            return null;
        }

        return Element.Of(coordinate.Element.IsInteger && declared.IsInteger ? typeof(long?) : typeof(double));
    }

    private static Decoded Load(StoredVariable variable, Element? wanted, string place) =>
        ValueDecoding.Decode(variable with { Stored = variable.Element.Load(variable.Values) }, wanted, place);

    private static IDimArray? BoundsOf(Member coordinate, Element? wanted)
    {
        if (CellLimits.PairsOf(coordinate) is not { } pairs)
        {
            return null;
        }

        var bounds = CellLimits.WithTimeUnitsOf(coordinate.Variable, pairs.Variable);

        // As plain numbers, bounds in other time units would be other times.
        bool isComparable =
            wanted is null or { IsTime: true }
            || TimeUnits.Of(bounds.Attributes) == TimeUnits.Of(coordinate.Variable.Attributes);
        return isComparable ? Complete(Load(bounds, wanted, pairs.Place).Values) : null;
    }

    // Null where the labels' type cannot hold the bounds, which then stay a variable.
    private static IDimArray? LikeLabels(IDimArray bounds, IDimArray labels, string? units)
    {
        var type = Element.Of(labels);
        if (type.IsFloating && Element.Of(bounds) is INumberElement)
        {
            return type.Convert(UnitSpelling.IsLongitude(units) ? AroundLongitudes(bounds, labels) : bounds);
        }

        return bounds.ElementType == labels.ElementType && SharesCalendar(bounds, labels) ? bounds : null;
    }

    private static bool SharesCalendar(IDimArray bounds, IDimArray labels) =>
        bounds is not DimArray<CalendarDate> { Size: > 0 } dates
        || dates.First().Calendar == ((DimArray<CalendarDate>)labels).First().Calendar;

    // The cell at 0 may be given as from 359.5 to 0.5, which in order would be all the others.
    private static DimArray<double> AroundLongitudes(IDimArray bounds, IDimArray labels)
    {
        double[] edges = bounds.ConvertTo<double>().ToArray();
        double[] centres = labels.ConvertTo<double>().ToArray();
        for (int i = 0; i < centres.Length; i++)
        {
            var pair = edges.AsSpan(2 * i, 2);
            bool isOutside = (pair[0] - centres[i]) * (pair[1] - centres[i]) >= 0;
            double width = Math.Abs(pair[1] - pair[0]);
            if (isOutside && width > FullCircle / 2 && width < FullCircle)
            {
                pair[0] -= FullCircle * Math.Round((pair[0] - centres[i]) / FullCircle);
                pair[1] -= FullCircle * Math.Round((pair[1] - centres[i]) / FullCircle);
            }
        }

        return DimArray.Create(edges, bounds.Axes);
    }

    // Labels cannot be missing.
    private static IDimArray? Complete(IDimArray values)
    {
        var type = Element.Of(values);
        if (type.HasGap(values))
        {
            return null;
        }

        return type.IsNullable ? Element.Of(type.Underlying).Unbox(values) : values;
    }

    private static void RequireRoom(Member coordinate)
    {
        var variable = coordinate.Variable;
        if (variable.Values.Size > MostLabels)
        {
            throw new DataFileException(
                $"{coordinate.Place} has {variable.Values.Size} labels, and an axis that is read can have {MostLabels}."
            );
        }

        bool isNumber = variable.Element is INumberElement && TimeUnits.Of(variable.Attributes)?.Reference is null;
        long bytes = variable.Values.Size * (isNumber ? CopiesOfNumbers * variable.Element.Size : BytesForDateOrText);
        if (bytes > MemoryLimit.Available)
        {
            throw TooLarge(coordinate, null);
        }
    }

    private static DataFileException TooLarge(Member coordinate, Exception? cause) =>
        new(
            $"{coordinate.Place} has {coordinate.Variable.Values.Size} labels, which is too many for memory. "
                + "A dimension that is declared without labels reads none.",
            cause
        );
}
