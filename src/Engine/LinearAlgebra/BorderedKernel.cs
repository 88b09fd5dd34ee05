using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// Solves the systems D_s λ + H x_s = 0, which share a block H and the unknowns λ, with one elimination of H for all of them.
/// </summary>
/// <remarks>
/// Modulo a prime, the columns of every D_s are set beside H, and pivots are taken in H wherever a row allows. The relations
/// that are left among those columns say which λ will do.
/// </remarks>
/// <param name="columns">Those of H, D₀, D₁, …, in the same rows.</param>
/// <param name="block">How many columns H has.</param>
/// <param name="border">How many each D_s has.</param>
/// <param name="copies">How many systems there are.</param>
/// <param name="cancel">Stops an elimination.</param>
internal sealed class BorderedKernel(SparseVector[] columns, int block, int border, int copies, CancellationToken cancel)
{
    // Under a wider border the rows of H would fill up, and cost more than its copies do.
    private const int LeastAspect = 4;

    private readonly SparseAccumulator _product = new();

    /// <summary>Whether one elimination of a block with some columns beats one for each copy.</summary>
    public static bool Pays(int block, int border) => block > LeastAspect * border;

    /// <summary>A proved basis of the solutions (λ, x₀, x₁, …), from the columns of λ and those of H.</summary>
    public static SparseVector[] Of(StackedColumn[] border, IReadOnlyList<SparseVector> block, int copies, WorkContext work)
    {
        if (copies == 1 || !Pays(block.Count, border.Length))
        {
            var rows = SparseVector.Extent(border.SelectMany(column => column.Parts).Select(entry => entry.Part).Concat(block));
            var blocks = Enumerable.Range(0, copies).SelectMany(s => block.Select(column => column.Shift(checked(s * rows))));
            return Kernel.OfColumns([.. border.Select(column => column.Flatten(rows)), .. blocks], work);
        }

        SparseVector[] columns = [.. block, .. Enumerable.Repeat(SparseVector.Zero, copies * border.Length)];
        foreach (var (i, column) in border.Index())
            foreach (var (s, part) in column.Parts) columns[block.Count + s * border.Length + i] = part;
        var systems = new BorderedKernel(columns, block.Count, border.Length, copies, work.Cancel);
        return MultiModularKernel.Of(fields => Array.ConvertAll(fields, systems.Modulo), systems.AreSolvedBy, work.Cancel);
    }

    private ModularKernel? Modulo(PrimeField field)
    {
        if (ModularMatrix.RowsOf(columns, field, cancel) is not { } rows) return null;
        var joint = SparseElimination.KernelOf(rows, columns.Length, field, cancel, preferred: block);
        var solutions = new SparseVector?[columns.Length]; // of the joint system, for each of its free columns
        foreach (var (free, vector) in joint.FreeColumns.Zip(joint.Vectors)) solutions[free] = ModularMatrix.Residues(vector);

        // With λ at the columns of D_s and 0 at the other borders, a solution is the sum of those of its free columns.
        var sum = new SparseAccumulator();
        SparseVector Mismatch(int i)
        {
            for (var s = 0; s < copies; s++)
            {
                sum.Add(s * copies * border + s * border + i, -Rational.One);
                if (solutions[block + s * border + i] is { } solution)
                    sum.Add(solution.Slice(block, columns.Length), Rational.One, s * copies * border - block);
            }

            return sum.Build();
        }

        SparseVector Complete(ModularRow lambda)
        {
            foreach (var (i, value) in ModularMatrix.Residues(lambda))
            {
                sum.Add(i, value);
                for (var s = 0; s < copies; s++)
                    if (solutions[block + s * border + i] is { } solution) sum.Add(solution.Slice(0, block), value, Start(s));
            }

            return sum.Build();
        }

        var mismatches = ModularMatrix.RowsOf([.. Enumerable.Range(0, border).Select(Mismatch)], field, cancel)!;
        var admitted = SparseElimination.KernelOf(mismatches, border, field, cancel);
        var own = Enumerable.Range(0, copies)
            .SelectMany(s => joint.FreeColumns.TakeWhile(free => free < block).Select(free => (Free: free, Start: Start(s))));
        var vectors = admitted.Vectors.Select(Complete).Concat(own.Select(x => solutions[x.Free]!.Shift(x.Start)));
        return new(
            [.. admitted.FreeColumns, .. own.Select(x => x.Start + x.Free)],
            [.. vectors.Select(vector => ModularMatrix.Reduce(vector, field)!.Value)]);
    }

    private bool AreSolvedBy(SparseVector solution)
    {
        var lambda = solution.Slice(0, border);
        return Enumerable.Range(0, copies).All(s =>
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var (i, value) in lambda) _product.Add(columns[block + s * border + i], value);
            foreach (var (index, value) in solution.Slice(Start(s), Start(s + 1))) _product.Add(columns[index - Start(s)], value);
            return _product.Build().IsZero;
        });
    }

    /// <summary>The number of the first unknown of x_s.</summary>
    private int Start(int s) => border + s * block;
}
