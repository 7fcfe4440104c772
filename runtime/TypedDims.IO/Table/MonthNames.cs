namespace TypedDims.IO;

/// <summary>The months in the languages of Western Europe, in full or shortened.</summary>
internal static class MonthNames
{
    private const int ShortestName = 3;

    // Without accents: English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages.
    private static readonly string[] Spellings =
    [
        "JANUARY JANUARI JANNER JANVIER ENERO GENNAIO JANEIRO",
        "FEBRUARY FEBRUARI FEVRIER FEBRERO FEBBRAIO FEVEREIRO",
        "MARCH MARZO MAERZ MRZ MARS MARCO MAART MRT MARTS",
        "APRILE AVRIL ABRIL",
        "MAYO MAIO MAGGIO MEI MAJ",
        "JUNE JUNIO JUIN GIUGNO JUNHO",
        "JULY JULIO JUILLET LUGLIO JULHO",
        "AUGUSTUS AUGUSTI AOUT AGOSTO",
        "SEPTEMBER SEPTEMBRE SEPTIEMBRE SETTEMBRE SETEMBRO",
        "OCTOBER OKTOBER OCTOBRE OCTUBRE OTTOBRE OUTUBRO",
        "NOVEMBER NOVEMBRE NOVIEMBRE NOVEMBRO",
        "DECEMBER DEZEMBER DECEMBRE DICIEMBRE DICEMBRE DEZEMBRO DESEMBER",
    ];

    private static readonly string[][] Names = Array.ConvertAll(Spellings, line => line.Split(' '));

    /// <summary>The month, from 1, that a name or its start stands for; null if there is not exactly one.</summary>
    public static int? Number(string name)
    {
        string start = Spelling.Loose(name).Replace('Ä', 'A').Replace('É', 'E').Replace('Û', 'U').Replace('Ç', 'C');
        if (start.Length < ShortestName)
        {
            return null;
        }

        bool Fits(string[] names) => Array.Exists(names, each => each.StartsWith(start, StringComparison.Ordinal));
        int first = Array.FindIndex(Names, Fits);
        return first >= 0 && first == Array.FindLastIndex(Names, Fits) ? first + 1 : null;
    }
}
