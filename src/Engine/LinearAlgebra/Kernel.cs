using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// Proved kernels of sparse matrices over Q. A basis is 1 at one free unknown and 0 at the others; which unknowns are
/// free depends on the matrix alone, but only <see cref="Subspace"/> makes a basis canonical.
/// </summary>
internal static class Kernel
{
    // Independent blocks are gathered until they hold about this many entries.
    private const long EntriesInItem = 200_000;

    /// <summary>A basis of the solutions x of <c>row · x = 0</c> for every row.</summary>
    public static SparseVector[] OfRows(IReadOnlyList<SparseVector> rows, int unknowns, WorkContext work) =>
        OfColumns(SparseVector.Transpose(rows, unknowns), work);

    /// <summary>A basis of the linear relations Σ xᵢ · columns[i] = 0.</summary>
    public static SparseVector[] OfColumns(IReadOnlyList<SparseVector> columns, WorkContext work)
    {
        var batches = Batches.Cut(IndependentBlocks(columns), block => block.Sum(i => 1L + columns[i].Count), EntriesInItem);
        var kernels = work.RunAll(batches.Select(blocks =>
            new SolveBlocks(Array.ConvertAll(blocks, block => Array.ConvertAll(block, i => columns[i])))));
        List<SparseVector> basis = [];
        foreach (var (block, kernel) in batches.SelectMany(blocks => blocks).Zip(kernels.SelectMany(batch => batch)))
            basis.AddRange(kernel.Select(vector => vector.Renumber(block)));
        return [.. basis];
    }

    /// <summary>
    /// An upper bound on the number of independent relations among some columns: their number modulo one prime.
    /// </summary>
    public static int NullityBound(SparseVector[] columns, CancellationToken cancel)
    {
        var field = new PrimeField(PrimeField.NthPrime(0));
        var rows = ModularMatrix.RowsOf(Array.ConvertAll(columns, column => column.Primitive()), field, cancel)!;
        return SparseElimination.KernelOf(rows, columns.Length, field, cancel).Vectors.Length;
    }

    /// <summary>The classes of columns that are linked through shared rows, each ascending.</summary>
    public static IEnumerable<int[]> IndependentBlocks(IReadOnlyList<SparseVector> columns) =>
        IndependentBlocks(columns.Count, SparseVector.Extent(columns), column => columns[column].Indices);

    /// <summary>The same for any matrix, by the rows that each of its columns holds.</summary>
    public static IEnumerable<int[]> IndependentBlocks(int columnCount, int rowCount, Func<int, ReadOnlySpan<int>> rowsOf)
    {
        var parents = Enumerable.Range(0, columnCount).ToArray();
        int Root(int column)
        {
            while (parents[column] != column) column = parents[column] = parents[parents[column]];
            return column;
        }

        var firstColumns = new int[rowCount]; // one more than the first column that holds each row
        for (var column = 0; column < columnCount; column++)
        {
            foreach (var row in rowsOf(column))
            {
                if (firstColumns[row] == 0) firstColumns[row] = column + 1;
                else if (parents[column] != parents[firstColumns[row] - 1]) parents[Root(column)] = Root(firstColumns[row] - 1);
            }
        }

        return Enumerable.Range(0, columnCount).GroupBy(Root).Select(block => block.ToArray());
    }

    [WorkKind("kernel.blocks")]
    private sealed record SolveBlocks(SparseVector[][] Blocks) : WorkItem<SparseVector[][]>
    {
        public override bool IsSmall => Blocks.Sum(block => block.Sum(column => (long)column.Count)) < EntriesInItem / 10;

        public override SparseVector[][] Run(WorkContext work)
        {
            var places = new int[SparseVector.Extent(Blocks.SelectMany(block => block))];
            return Array.ConvertAll(Blocks, block => block is [var only]
                ? only.IsZero ? [SparseVector.Unit(0)] : []
                : MultiModularKernel.Of(Compact(block, places), work));
        }

        /// <summary>Renumbers a block's rows from 0.</summary>
        private static SparseVector[] Compact(SparseVector[] columns, int[] places)
        {
            Support.Number(Support.Tally(columns, column => column.Indices, places), places);
            return Array.ConvertAll(columns, column => column.Renumber(places));
        }
    }
}
