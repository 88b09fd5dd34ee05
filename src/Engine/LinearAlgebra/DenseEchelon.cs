using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>A row modulo a prime: nonzero residues, by strictly ascending column.</summary>
internal readonly record struct ModularRow(int[] Columns, uint[] Values)
{
    public int Count => Columns.Length;
}

/// <summary>
/// The reduced echelon form modulo a prime of rows that arrive in panels. A pivot row is stored on the free columns
/// alone, so a square matrix takes n³/3 multiplications, nearly all in matrix products, and once few columns are free a
/// redundant row costs little more than reading it.
/// </summary>
internal sealed class DenseEchelon(int columnCount, PrimeField field, RowArithmetic arithmetic, CancellationToken cancel)
{
    private const int Panel = RowArithmetic.MaxDepth;

    // A multiplication inside a matrix product is about this many times cheaper than one in a row operation.
    private const int ProductAdvantage = 4;

    private readonly List<uint[]> _rows = [];
    private readonly List<int> _pivots = [];
    private readonly List<int> _free = [.. Enumerable.Range(0, columnCount)];

    // For each column, its place among the free ones, or the complement of its row's number if it is a pivot.
    private readonly int[] _places = [.. Enumerable.Range(0, columnCount)];
    private uint[] _factors = [];

    public int Rank => _rows.Count;

    /// <summary>The pivot column of each row, in the order in which the rows were found.</summary>
    public IReadOnlyList<int> Pivots => _pivots;

    public IReadOnlyList<int> FreeColumns => _free;

    private int Width => RowArithmetic.Pad(_free.Count);

    /// <summary>The entries of a row at <see cref="FreeColumns"/>. It is 1 at its own pivot and 0 at the others.</summary>
    public ReadOnlySpan<uint> Row(int number) => _rows[number].AsSpan(0, _free.Count);

    public void AddRows(ReadOnlySpan<ModularRow> rows)
    {
        for (var first = 0; first < rows.Length && _free.Count > 0; first += Panel)
        {
            var (fresh, places) = Echelonise(Reduce(rows.Slice(first, Math.Min(Panel, rows.Length - first))));
            if (fresh.Count > 0) Adjoin(fresh, places);
        }
    }

    /// <summary>The rows less their multiples of the pivot rows, on the free columns.</summary>
    private uint[][] Reduce(ReadOnlySpan<ModularRow> panel)
    {
        long entries = 0;
        foreach (var row in panel) entries += row.Count;
        var byProduct = entries * ProductAdvantage > (long)panel.Length * columnCount;
        var size = panel.Length * Panel; // of one matrix of factors, for each panel of pivot rows
        var factors = Factors(byProduct ? (Rank + Panel - 1) / Panel * size : 0);
        factors.Clear();
        var (reduced, places) = (new uint[panel.Length][], _places);
        for (var i = 0; i < panel.Length; i++)
        {
            cancel.ThrowIfCancellationRequested();
            var target = reduced[i] = new uint[Width];
            var (columns, values) = panel[i];
            for (var k = 0; k < columns.Length; k++)
            {
                var place = places[columns[k]];
                var (matrix, row) = uint.DivRem((uint)~place, Panel);
                if (place >= 0) target[place] = values[k];
                else if (byProduct) factors[(int)matrix * size + i * Panel + (int)row] = values[k];
            }

            for (var k = 0; !byProduct && k < columns.Length; k++)
                if (places[columns[k]] is < 0 and var place)
                    arithmetic.AddMultiple(target, field.Negate(values[k]), _rows[~place], field);
        }

        for (var start = 0; byProduct && start < Rank; start += Panel)
        {
            cancel.ThrowIfCancellationRequested();
            var sources = CollectionsMarshal.AsSpan(_rows).Slice(start, Math.Min(Panel, Rank - start));
            arithmetic.SubtractProduct(reduced, factors[(start / Panel * size)..], sources, Width, field);
        }

        return reduced;
    }

    /// <summary>Gauss-Jordan elimination within a panel, by halves: its nonzero rows, and the places of their pivots.</summary>
    private (List<uint[]> Rows, List<int> Places) Echelonise(Span<uint[]> panel)
    {
        if (panel.Length == 1)
        {
            var row = panel[0];
            var place = row.AsSpan().IndexOfAnyExcept(0u);
            if (place < 0) return ([], []);
            arithmetic.AddMultiple(row, field.Subtract(field.Inverse(row[place]), 1), row, field);
            return ([row], [place]);
        }

        var half = panel.Length / 2;
        var (upper, upperPlaces) = Echelonise(panel[..half]);
        Eliminate(panel[half..], upper, upperPlaces);
        var (lower, lowerPlaces) = Echelonise(panel[half..]);
        Eliminate(CollectionsMarshal.AsSpan(upper), lower, lowerPlaces);
        upper.AddRange(lower);
        upperPlaces.AddRange(lowerPlaces);
        return (upper, upperPlaces);
    }

    /// <summary>Clears the targets at the pivots of rows that are reduced among themselves.</summary>
    private void Eliminate(ReadOnlySpan<uint[]> targets, List<uint[]> rows, List<int> places)
    {
        cancel.ThrowIfCancellationRequested();
        if (rows.Count <= ProductAdvantage)
        {
            foreach (var target in targets)
            {
                for (var k = 0; k < rows.Count; k++)
                    if (target[places[k]] != 0)
                        arithmetic.AddMultiple(target.AsSpan(0, Width), field.Negate(target[places[k]]), rows[k], field);
            }

            return;
        }

        var factors = Factors(targets.Length * Panel);
        var pivots = CollectionsMarshal.AsSpan(places);
        for (var i = 0; i < targets.Length; i++)
        {
            Span<uint> target = targets[i], own = factors.Slice(i * Panel, pivots.Length);
            for (var k = 0; k < pivots.Length; k++) own[k] = target[pivots[k]];
        }

        arithmetic.SubtractProduct(targets, factors, CollectionsMarshal.AsSpan(rows), Width, field);
    }

    /// <summary>Scratch space, with anything in it.</summary>
    private Span<uint> Factors(int length) =>
        (_factors = length <= _factors.Length ? _factors : new uint[2 * length]).AsSpan(0, length);

    private void Adjoin(List<uint[]> fresh, List<int> places)
    {
        Eliminate(CollectionsMarshal.AsSpan(_rows), fresh, places);
        foreach (var place in places)
        {
            _places[_free[place]] = ~_pivots.Count;
            _pivots.Add(_free[place]);
        }

        _rows.AddRange(fresh);
        places.Sort();
        Range[] kept = [.. places.Zip([.. places.Skip(1), _free.Count], (pivot, next) => (pivot + 1)..next)
            .Where(run => run.Start.Value < run.End.Value)];
        foreach (var row in _rows) CloseGaps(row.AsSpan(0, _free.Count), places[0], kept);
        _free.RemoveAll(column => _places[column] < 0);
        for (var place = 0; place < _free.Count; place++) _places[_free[place]] = place;
    }

    /// <summary>Moves some runs of a row together, from a place on, and clears the rest.</summary>
    private static void CloseGaps(Span<uint> row, int place, Range[] runs)
    {
        foreach (var run in runs)
        {
            row[run].CopyTo(row[place..]);
            place += row[run].Length;
        }

        row[place..].Clear();
    }
}
