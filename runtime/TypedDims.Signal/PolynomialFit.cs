namespace TypedDims.Signal;

/// <summary>
/// Least-squares polynomials of lanes. It fits on places from -1 to 1, since powers of seconds or years are too alike
/// to tell apart. A short lane stays in its bundle; a long one is read in pieces, once for each term.
/// </summary>
internal sealed class PolynomialFit<T>
    where T : IFloatingPointIeee754<T>
{
    // A longer lane would leave the cache, and one of a few would leave slots and threads idle.
    private const int LongestInBundle = 1 << 14;

    // The values and places of a tile of such pieces stay in the cache.
    private const int Piece = 500;

    // What a value takes for each term, in additions.
    private const int Cost = 2;

    private readonly Places _places;
    private readonly int _degree;
    private readonly double _centre;
    private readonly double _scale;

    public PolynomialFit(Places places, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(degree);
        (_places, _degree) = (places, degree);
        _centre = (places.Least + places.Greatest) / 2;
        _scale = places.Greatest > places.Least ? 2 / (places.Greatest - places.Least) : 1;
    }

    private delegate void Finishing(Tile tile, int bundle, ReadOnlySpan<Vector<double>> x, ReadOnlySpan<Term> terms);

    private int Terms => _degree + 1;

    private int TermVectors => Term.Size * Terms;

    /// <summary>Writes the values less their polynomials.</summary>
    public void Detrend(LaneBlock<T> values, LaneBlock<T> results)
    {
        int length = values.Length;
        if (_degree >= length)
        {
            results.Memory.Span.Fill(T.NaN);
        }
        else if (length <= LongestInBundle)
        {
            FitShort(values, results, [MethodImpl(Simd.Hot)] (tile, bundle, x, terms) =>
                Term.Subtract(x, tile[bundle], terms)
            );
        }
        else
        {
            using var memory = new Pooled<double>((long)TermVectors * values.Count);
            EachPiece(values, FitLong(values, memory), (tile, cut) =>
            {
                for (int bundle = 0; bundle < tile.Bundles; bundle++)
                {
                    var cells = tile[bundle];
                    Term.Subtract(cells[Piece..], cells[..cut.Length], Term.In(cells[(2 * Piece)..]));
                }

                tile.Write(results, cut);
            });
        }
    }

    /// <summary>Writes the coefficients of each power.</summary>
    /// <param name="origin">The variable's value at the place 0.</param>
    public void Coefficients(LaneBlock<T> values, LaneBlock<T> results, double origin)
    {
        var variable = (origin + _centre, _scale);
        if (_degree >= values.Length)
        {
            results.Memory.Span.Fill(T.NaN);
        }
        else if (values.Length <= LongestInBundle)
        {
            FitShort(values, results, [MethodImpl(Simd.Hot)] (tile, bundle, _, terms) =>
                Term.Expand(terms, variable, tile[bundle], tile.Work)
            );
        }
        else
        {
            using var memory = new Pooled<double>((long)TermVectors * values.Count);
            var fitted = FitLong(values, memory);
            Tile.Each(values.Count, TermVectors, 2L * Terms, TermVectors, tile =>
            {
                tile.Read(fitted, new(TermVectors));
                for (int bundle = 0; bundle < tile.Bundles; bundle++)
                {
                    Term.Expand(Term.In(tile[bundle]), variable, tile[bundle], tile.Work);
                }

                tile.Write(results, new(Terms));
            });
        }
    }

    /// <param name="finish">
    /// Replaces a bundle's values by its results. It may use the start of the tile's memory.
    /// </param>
    private void FitShort(LaneBlock<T> values, LaneBlock<T> results, Finishing finish)
    {
        int length = values.Length;
        int spare = Math.Max(Term.Sums, 2 * Terms);
        long cost = (long)length * Terms * Cost;
        Tile.Each(values.Count, length, spare + TermVectors + length, cost, [MethodImpl(Simd.Hot)] (tile) =>
        {
            var terms = Term.In(tile.Work.Slice(spare, TermVectors));
            var x = tile.Work[^length..];
            for (int i = 0; i < x.Length; i++)
            {
                x[i] = new((_places[i] - _centre) * _scale);
            }

            tile.Read(values, new(length));
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                for (int k = 0; k < terms.Length; k++)
                {
                    Term.Measure(x, tile[bundle], terms[..k], tile.Work);
                    terms[k] = Term.After(terms[..k], tile.Work);
                }

                RejectTooFew(values, tile, bundle, terms);
                finish(tile, bundle, x, terms);
            }

            tile.Write(results, new(results.Length));
        });
    }

    /// <summary>The terms of each lane, as a lane in the memory.</summary>
    private LaneBlock<double> FitLong(LaneBlock<T> values, Pooled<double> memory)
    {
        var fitted = new LaneBlock<double>(memory.Memory, values.Count, TermVectors, 1);
        int pieces = Simd.Pieces(values.Length, Piece);
        using var sums = new Pooled<double>((long)Term.Sums * pieces * values.Count);
        var partials = new LaneBlock<double>(sums.Memory, values.Count, Term.Sums * pieces, 1);
        memory.Span.Clear();
        for (int k = 0; k < Terms; k++)
        {
            EachPiece(values, fitted, (tile, cut) =>
            {
                for (int bundle = 0; bundle < tile.Bundles; bundle++)
                {
                    var cells = tile[bundle];
                    Term.Measure(cells[Piece..], cells[..cut.Length], Term.In(cells[(2 * Piece)..])[..k], cells);
                }

                tile.Write(partials, new(Term.Sums, cut.Start / Piece * Term.Sums, Hop: Term.Sums));
            });
            Merge(values, partials, fitted, k);
        }

        return fitted;
    }

    /// <summary>Adds up the pieces' sums in order, and so finds the term with a number.</summary>
    private void Merge(LaneBlock<T> values, LaneBlock<double> partials, LaneBlock<double> fitted, int number) =>
        Tile.Each(values.Count, TermVectors + partials.Length, 0, partials.Length, [MethodImpl(Simd.Hot)] (tile) =>
        {
            tile.Read(fitted, new(TermVectors));
            tile.Read(partials, new(partials.Length), at: TermVectors);
            for (int bundle = 0; bundle < tile.Bundles; bundle++)
            {
                var terms = Term.In(tile[bundle][..TermVectors]);
                var sums = tile[bundle][TermVectors..];
                for (int i = Term.Sums; i < sums.Length; i++)
                {
                    sums[i % Term.Sums] += sums[i];
                }

                terms[number] = Term.After(terms[..number], sums);
                if (number == _degree)
                {
                    RejectTooFew(values, tile, bundle, terms);
                }
            }

            tile.Write(fitted, new(TermVectors));
        });

    /// <summary>
    /// Gives tiles whose bundles hold a piece's values, then its scaled places, then its lane's terms.
    /// </summary>
    private void EachPiece(LaneBlock<T> values, LaneBlock<double> fitted, Action<Tile, Cut> action)
    {
        void Run(int pieces, Cut cut) =>
            Tile.Each(
                pieces * values.Count,
                (2 * Piece) + TermVectors,
                0,
                Piece * Cost,
                [MethodImpl(Simd.Hot)]
                (tile) =>
                {
                    tile.Read(values, cut);
                    tile.Read(fitted, new(TermVectors), at: 2 * Piece);
                    _places.Read(tile, values.Count, cut, at: Piece);
                    var (centre, scale) = (new Vector<double>(_centre), new Vector<double>(_scale));
                    for (int bundle = 0; bundle < tile.Bundles; bundle++)
                    {
                        foreach (ref var place in tile[bundle].Slice(Piece, cut.Length))
                        {
                            place = (place - centre) * scale;
                        }
                    }

                    action(tile, cut);
                }
            );

        int whole = (values.Length - 1) / Piece;
        Run(whole, new(Piece, Hop: Piece));
        Run(1, new(values.Length - (whole * Piece), whole * Piece));
    }

    /// <summary>Makes the polynomial missing in each slot whose values are at no more places than the degree.</summary>
    [MethodImpl(Simd.Inline)]
    private void RejectTooFew(LaneBlock<T> values, Tile tile, int bundle, Span<Term> terms)
    {
        var counts = terms[0].Norm;
        for (int slot = 0; !_places.AreDistinct && slot < Simd.Width; slot++)
        {
            counts = counts.WithElement(
                slot,
                counts[slot] > _degree ? CountPlaces(values, tile.StrandAt(bundle, slot)) : 0
            );
        }

        // A mask is a NaN.
        var tooFew = Vector.LessThanOrEqual<double>(counts, new(_degree));
        terms[^1] = terms[^1] with { Coefficient = terms[^1].Coefficient | tooFew };
    }

    /// <summary>The different places of a lane's present values, as far as a fit needs them.</summary>
    private int CountPlaces(LaneBlock<T> values, int lane)
    {
        using var memory = new Pooled<double>(Terms);
        var seen = memory.Span;
        var cells = values.Memory.Span[values.OffsetOf(lane)..];
        int count = 0;
        for (int i = 0; i < values.Length && count < seen.Length; i++)
        {
            if (!T.IsNaN(cells[i * values.Stride]) && !seen[..count].Contains(_places[i]))
            {
                seen[count++] = _places[i];
            }
        }

        return count;
    }
}
