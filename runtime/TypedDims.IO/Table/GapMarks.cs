using System.Buffers;

namespace TypedDims.IO;

/// <summary>Marks that stand for a gap among numbers, and are ordinary text elsewhere.</summary>
internal static class GapMarks
{
    private const int LongestMark = 16;
    private const int LongestAbbreviation = 3;

    private static readonly SearchValues<char> Fillers = SearchValues.Create("*#/-?._");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = CellText.Set(
        "n.a",
        "n/d",
        "k.A.",
        "miss",
        "NoData",
        "no data",
        "no_data",
        "#NULL!",
        "#NAME?",
        "1.#QNAN",
        "-1.#IND",
        "-nan(ind)"
    );

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Failures = CellText.Set(
        "blank",
        "calm",
        "empty",
        "error",
        "fail",
        "fault",
        "invalid",
        "offline",
        "trace",
        "void"
    );

    /// <summary>A mark that means nothing else among numbers: ***, ////, -.- or MM.</summary>
    public static bool IsSure(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        bool isFilled = cell.Length > 1 && !cell.ContainsAnyExcept(Fillers);
        return isFilled || cell is "MM" || (cell.Length <= LongestMark && Words.Contains(cell));
    }

    /// <summary>A sure mark, or one that among whole numbers may be a code like them, as the size M is.</summary>
    public static bool IsKnown(ReadOnlySpan<char> cell) =>
        cell.Trim() is "M" or "*" or ":" or "/" or "…" || IsSure(cell);

    /// <summary>Whether a cell has the form of a mark, whatever it may mean.</summary>
    public static bool IsPossible(ReadOnlySpan<char> cell) =>
        cell.Trim().Length <= LongestMark && !cell.ContainsAnyInRange('0', '9');

    /// <summary>The known marks that some rows of a table use for gaps in any column.</summary>
    public static HashSet<string> UsedIn(string[][] rows, int width)
    {
        HashSet<string> used = [];
        for (int column = 0; column < width; column++)
        {
            var census = new Census();
            foreach (string[] cells in rows)
            {
                if (column < cells.Length && !CellText.IsMissing(cells[column]) && !census.Add(cells[column]))
                {
                    break;
                }
            }

            if (census.ShowsGaps)
            {
                used.UnionWith(census.Known);
            }
        }

        return used;
    }

    /// <summary>Counts the cells of a column that may hold values with marks among them.</summary>
    public sealed class Census
    {
        private int _values;
        private bool _hasFractions;
        private bool _isText;
        private string? _unknown;
        private int _unknownCount;

        public HashSet<string> Known { get; } = [];

        /// <summary>Whether the column has only values and known marks, if anything.</summary>
        public bool HasNoText => !_isText && _unknown is null;

        /// <summary>Whether the column itself shows that its marks are gaps.</summary>
        public bool ShowsGaps => HasNoText && _values > 0 && (_hasFractions || Known.All(mark => IsSure(mark)));

        /// <summary>The one unknown mark among measurements. Whole numbers may be codes, so they have none.</summary>
        public string? Suspect
        {
            get
            {
                if (_isText || _unknown is null || !_hasFractions)
                {
                    return null;
                }

                int letters = _unknown.Count(char.IsLetter);
                bool isLikeMark = letters <= LongestAbbreviation || _unknownCount > 1 || Failures.Contains(_unknown);
                return letters == 0 || (isLikeMark && _values > _unknownCount) ? _unknown : null;
            }
        }

        /// <summary>Counts a cell that is not empty. False once the column is plainly text.</summary>
        public bool Add(ReadOnlySpan<char> cell)
        {
            string text = cell.Trim().ToString();
            if (IsKnown(text))
            {
                Known.Add(text);
            }
            else if (NumberText.IsNumber(text))
            {
                _values++;
                _hasFractions |= text.AsSpan().ContainsAny('.', ',');
            }
            else if (DateText.IsDate(text))
            {
                _values++;
            }
            else
            {
                _unknown ??= text;
                _unknownCount++;
                _isText |= text != _unknown || !IsPossible(text);
            }

            return !_isText;
        }
    }
}
