namespace TypedDims.Benchmarks;

/// <summary>The same loop, which changes every cell, over four kinds of array.</summary>
internal static class CellLoops
{
    public static object OverFlat(float[] cells, int days, int rows, int columns)
    {
        for (int t = 0; t < days; t++)
        {
            for (int y = 0; y < rows; y++)
            {
                for (int x = 0; x < columns; x++)
                {
                    cells[(((t * rows) + y) * columns) + x] += 1;
                }
            }
        }

        return cells;
    }

    public static object OverRectangular(float[,,] cells)
    {
        var (days, rows, columns) = (cells.GetLength(0), cells.GetLength(1), cells.GetLength(2));
        for (int t = 0; t < days; t++)
        {
            for (int y = 0; y < rows; y++)
            {
                for (int x = 0; x < columns; x++)
                {
                    cells[t, y, x] += 1;
                }
            }
        }

        return cells;
    }

    public static object OverSpan(Temperature air)
    {
        var cells = air.AsSpan();
        foreach (Time t in air.Time.Positions)
        {
            foreach (Lat y in air.Lat.Positions)
            {
                foreach (Lon x in air.Lon.Positions)
                {
                    cells[t, y, x] += 1;
                }
            }
        }

        return air;
    }

    public static object OverRecord(Temperature air)
    {
        foreach (Time t in air.Time.Positions)
        {
            foreach (Lat y in air.Lat.Positions)
            {
                foreach (Lon x in air.Lon.Positions)
                {
                    air[t, y, x] += 1;
                }
            }
        }

        return air;
    }
}
