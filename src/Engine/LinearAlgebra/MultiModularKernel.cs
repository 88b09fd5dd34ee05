using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// Solves one block modulo primes, lifts the solutions to Q, and substitutes them. The nullity modulo any prime bounds
/// the true one from above, so that many verified, independent solutions are a basis. An unlucky prime costs only time.
/// </summary>
internal static class MultiModularKernel
{
    public static SparseVector[] Of(SparseVector[] columns, WorkContext work)
    {
        var (shared, product) = (new Shared<SparseVector[]>(columns), new SparseAccumulator());
        bool Solves(SparseVector vector)
        {
            foreach (var (column, value) in vector)
            {
                work.ThrowIfCancelled();
                product.Add(columns[column], value);
            }

            return product.Build().IsZero;
        }

        return Of(fields => work.RunAll(fields.Select(field => new SolveModulo(shared, field.Prime))), Solves, work.Cancel);
    }

    /// <summary>The kernel of any system, from its kernels modulo primes and an exact test of a vector of integers.</summary>
    public static SparseVector[] Of(
        Func<PrimeField[], ModularKernel?[]> kernelsModulo, Predicate<SparseVector> solves, CancellationToken cancel)
    {
        List<(uint Prime, ModularKernel Kernel)> images = [];
        for (int used = 0, more = 1; ; used += more, more = (used + 1) / 2)
        {
            PrimeField[] fields = [.. Enumerable.Range(used, more).Select(number => new PrimeField(PrimeField.NthPrime(number)))];
            var kernels = kernelsModulo(fields);
            for (var i = 0; i < more; i++)
                if (kernels[i] is { } kernel) images.Add((fields[i].Prime, kernel));
            if (images.Count == 0 || Lift(Agreeing(images), cancel) is not { } basis) continue;
            if (Array.TrueForAll(basis, vector => solves(vector.Primitive()))) return basis;
        }
    }

    /// <summary>The largest set of images with the same free columns. All but finitely many primes agree.</summary>
    private static List<(uint Prime, ModularKernel Kernel)> Agreeing(List<(uint Prime, ModularKernel Kernel)> images) =>
        images.Count == 1
            ? images
            : [.. images.GroupBy(image => string.Join(',', image.Kernel.FreeColumns)).MaxBy(group => group.Count())!];

    private static SparseVector[]? Lift(List<(uint Prime, ModularKernel Kernel)> images, CancellationToken cancel)
    {
        var basis = new SparseVector[images[0].Kernel.Vectors.Length];
        if (basis.Length == 0) return basis;
        var reconstruction = new RationalReconstruction(images.Select(image => image.Prime));
        for (var i = 0; i < basis.Length; i++)
        {
            if (LiftVector([.. images.Select(image => image.Kernel.Vectors[i])], reconstruction, cancel) is not { } vector)
                return null;
            basis[i] = vector;
        }

        return basis;
    }

    private static SparseVector? LiftVector(ModularRow[] images, RationalReconstruction reconstruction, CancellationToken cancel)
    {
        var support = images.Length == 1 ? images[0].Columns : [.. images.SelectMany(image => image.Columns).Distinct().Order()];
        var values = new Rational[support.Length];
        var (next, residues) = (new int[images.Length], new uint[images.Length]);
        for (var k = 0; k < support.Length; k++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var i = 0; i < images.Length; i++)
                residues[i] = next[i] < images[i].Count && images[i].Columns[next[i]] == support[k]
                    ? images[i].Values[next[i]++]
                    : 0;
            if (reconstruction.Lift(residues) is not { } value) return null;
            values[k] = value;
        }

        return new(support, values);
    }

    /// <summary>The kernel modulo one prime; none if the prime divides a denominator.</summary>
    [WorkKind("kernel.prime")]
    private sealed record SolveModulo(Shared<SparseVector[]> Columns, uint Prime) : WorkItem<ModularKernel?>
    {
        public override bool IsSmall => Columns.Value.Length < 100;

        public override ModularKernel? Run(WorkContext work) =>
            ModularMatrix.RowsOf(Columns.Value, new(Prime), work.Cancel) is { } rows
                ? SparseElimination.KernelOf(rows, Columns.Value.Length, new(Prime), work.Cancel)
                : null;
    }
}
