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
    /// <remarks>A module, or any grading finer than the degree, makes the rows fall into blocks that share no column.</remarks>
    public static ModularRow[] Echelon(ModularRow[] rows, int columnCount, PrimeField field, CancellationToken cancel)
    {
        var (nonzero, places) = (Array.FindAll(rows, row => row.Count > 0), new int[columnCount]);
        List<ModularRow> echelon = [];
        foreach (var block in Kernel.IndependentBlocks(nonzero.Length, columnCount, row => nonzero[row].Columns))
            echelon.AddRange(EchelonOfBlock(Array.ConvertAll(block, row => nonzero[row]), places, field, cancel));
        var result = echelon.ToArray();
        Array.Sort(Array.ConvertAll(result, row => row.Columns[0]), result);
        return result;
    }

    /// <summary>The numbers of the first rows that span them all, given their echelon form.</summary>
    public static int[] Spanning(
        ModularRow[] rows, ModularRow[] echelon, int columnCount, PrimeField field, CancellationToken cancel)
    {
        int[] nonzero = [.. Enumerable.Range(0, rows.Length).Where(number => rows[number].Count > 0)];
        if (nonzero.Length == echelon.Length) return nonzero;
        var columns = ModularMatrix.Transpose(Array.ConvertAll(nonzero, number => rows[number]), columnCount);
        var transposed = Echelon(Array.ConvertAll(echelon, row => columns[row.Columns[0]]), nonzero.Length, field, cancel);
        return Array.ConvertAll(transposed, row => nonzero[row.Columns[0]]);
    }

    /// <summary>The echelon form of some nonzero rows. The places are scratch space, and are 0 at the columns of these.</summary>
    private static ModularRow[] EchelonOfBlock(ModularRow[] rows, int[] places, PrimeField field, CancellationToken cancel)
    {
        var columns = Support.Tally(rows, row => row.Columns, places);
        if (Array.TrueForAll(rows, row => places[row.Columns[0]] == 1)) return Array.ConvertAll(rows, row => Monic(row, field));
        Support.Number(columns, places);
        foreach (ref var row in rows.AsSpan())
        {
            row = row with { Columns = [.. row.Columns] };
            foreach (ref var column in row.Columns.AsSpan()) column = places[column];
        }

        // Vector arithmetic repays its preparation only beyond a few thousand products.
        var arithmetic = (long)rows.Length * rows.Length * columns.Count < 5000 ? RowArithmetic.Scalar : RowArithmetic.Best;
        var echelon = new DenseEchelon(columns.Count, field, arithmetic, cancel);
        echelon.AddRows(rows);
        var (result, free) = (new ModularRow[echelon.Rank], echelon.FreeColumns.ToArray());
        for (var number = 0; number < result.Length; number++)
        {
            var dense = echelon.Row(number);
            var count = 1 + dense.Length - dense.Count(0u);
            var (at, values) = result[number] = new(new int[count], new uint[count]);
            (at[0], values[0]) = (columns[echelon.Pivots[number]], 1);
            for (int place = 0, k = 1; k < count; place++)
                if (dense[place] != 0) (at[k], values[k++]) = (columns[free[place]], dense[place]);
        }

        return result;
    }

    private static ModularRow Monic(ModularRow row, PrimeField field)
    {
        if (row.Values[0] == 1) return row;
        var inverse = field.Inverse(row.Values[0]);
        return row with { Values = Array.ConvertAll(row.Values, value => field.Multiply(value, inverse)) };
    }
}
