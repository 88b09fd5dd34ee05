using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Groebner;

/// <summary>A multiple of a polynomial as a row: the column of each of its terms. The values are the polynomial's own.</summary>
internal sealed record Multiple(int Polynomial, int[] Columns);

/// <summary>
/// The shape of one matrix of F4, which is the same modulo almost every prime. Columns are terms, from the highest down.
/// Reducers are monic, with distinct first columns.
/// </summary>
internal sealed record MacaulayMatrix(int ColumnCount, Multiple[] Reducers, Multiple[] Rows)
{
    public long Entries => Reducers.Concat(Rows).Sum(row => (long)row.Columns.Length);

    /// <summary>The rows less their multiples of the reducers. It notes the first column of each reducer that it needs.</summary>
    public ModularRow[] Reduce(List<uint[]> values, PrimeField field, bool[]? needed, CancellationToken cancel)
    {
        var reducers = new ModularRow[ColumnCount];
        foreach (var (polynomial, columns) in Reducers) reducers[columns[0]] = new(columns, values[polynomial]);
        var rows = Array.ConvertAll(Rows, row => new ModularRow(row.Columns, values[row.Polynomial]));
        return RowSweep.Best.Reduce(rows, reducers, field, needed, cancel);
    }

    /// <summary>The reduced echelon form, by ascending pivot.</summary>
    public static ModularRow[] Echelon(ModularRow[] rows, int columnCount, PrimeField field, CancellationToken cancel)
    {
        var (compact, columns) = Compact(rows, columnCount);
        var echelon = new DenseEchelon(columns.Length, field, ArithmeticFor(compact.Length, columns.Length), cancel);
        echelon.AddRows(compact);
        var (result, pivots, free) = (new ModularRow[echelon.Rank], echelon.Pivots.ToArray(), echelon.FreeColumns.ToArray());
        for (var number = 0; number < result.Length; number++)
        {
            var dense = echelon.Row(number);
            var count = 1 + dense.Length - dense.Count(0u);
            var (at, values) = result[number] = new(new int[count], new uint[count]);
            (at[0], values[0]) = (columns[pivots[number]], 1);
            for (int place = 0, k = 1; k < count; place++)
                if (dense[place] != 0) (at[k], values[k++]) = (columns[free[place]], dense[place]);
        }

        Array.Sort(pivots, result);
        return result;
    }

    /// <summary>The numbers of the first rows that span them all, given their echelon form.</summary>
    public static int[] Spanning(
        ModularRow[] rows, ModularRow[] echelon, int columnCount, PrimeField field, CancellationToken cancel)
    {
        int[] nonzero = [.. Enumerable.Range(0, rows.Length).Where(number => rows[number].Count > 0)];
        if (nonzero.Length == echelon.Length) return nonzero;
        var columns = ModularMatrix.Transpose(Array.ConvertAll(nonzero, number => rows[number]), columnCount);
        var transposed = new DenseEchelon(nonzero.Length, field, ArithmeticFor(echelon.Length, nonzero.Length), cancel);
        transposed.AddRows(Array.ConvertAll(echelon, row => columns[row.Columns[0]]));
        return [.. transposed.Pivots.Order().Select(place => nonzero[place])];
    }

    // Vector arithmetic repays its preparation only beyond a few thousand products.
    private static RowArithmetic ArithmeticFor(long rows, int columns) =>
        rows * rows * columns < 5000 ? RowArithmetic.Scalar : RowArithmetic.Best;

    /// <summary>The nonzero rows on the columns that occur, and those columns.</summary>
    private static (ModularRow[] Rows, int[] Columns) Compact(ModularRow[] rows, int columnCount)
    {
        var places = new int[columnCount];
        foreach (var row in rows)
            foreach (var column in row.Columns) places[column] = 1;
        List<int> columns = [];
        for (var column = 0; column < columnCount; column++)
        {
            if (places[column] == 0) continue;
            places[column] = columns.Count;
            columns.Add(column);
        }

        var compact = Array.FindAll(rows, row => row.Count > 0);
        foreach (ref var row in compact.AsSpan())
        {
            row = row with { Columns = [.. row.Columns] };
            foreach (ref var column in row.Columns.AsSpan()) column = places[column];
        }

        return (compact, [.. columns]);
    }
}
