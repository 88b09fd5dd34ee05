using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

internal static class ModularMatrix
{
    /// <summary>The image of a vector, unless the prime divides a denominator.</summary>
    public static ModularRow? Reduce(SparseVector vector, PrimeField field)
    {
        var (columns, values) = (new int[vector.Count], new uint[vector.Count]);
        var count = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            if (!field.TryReduce(vector.Values[i], out values[count])) return null;
            if (values[count] != 0) columns[count++] = vector.Indices[i];
        }

        return count == columns.Length ? new(columns, values) : new(columns[..count], values[..count]);
    }

    /// <summary>The residues as integers.</summary>
    public static SparseVector Residues(ModularRow row) => new(row.Columns, Array.ConvertAll(row.Values, x => (Rational)x));

    /// <summary>The rows of the image of a matrix, unless the prime divides a denominator.</summary>
    public static ModularRow[]? RowsOf(SparseVector[] columns, PrimeField field, CancellationToken cancel)
    {
        var images = new ModularRow[columns.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            cancel.ThrowIfCancellationRequested();
            if (Reduce(columns[i], field) is not { } image) return null;
            images[i] = image;
        }

        return Transpose(images, SparseVector.Extent(columns));
    }

    public static ModularRow[] Transpose(ModularRow[] rows, int columnCount)
    {
        var counts = new int[columnCount];
        foreach (var row in rows)
            foreach (var column in row.Columns) counts[column]++;
        var transposed = Array.ConvertAll(counts, count =>
            count == 0 ? new([], []) : new ModularRow(new int[count], new uint[count]));
        for (var number = rows.Length - 1; number >= 0; number--)
        {
            var (columns, values) = rows[number];
            for (var k = 0; k < columns.Length; k++)
            {
                var position = --counts[columns[k]];
                transposed[columns[k]].Columns[position] = number;
                transposed[columns[k]].Values[position] = values[k];
            }
        }

        return transposed;
    }
}
