using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// Solves one block modulo primes, lifts the solutions to Q, and substitutes them. The nullity modulo any prime bounds
/// the true one from above, so that many verified, independent solutions are a basis. An unlucky prime costs only time.
/// </summary>
internal static class MultiModularKernel
{
    public static SparseVector[] Of(Matrix matrix, WorkContext work)
    {
        var shared = new Shared<Matrix>(matrix);
        List<(uint Prime, ModularKernel Kernel)> images = [];
        for (int used = 0, more = 1; ; used += more, more = (used + 1) / 2)
        {
            var primes = Enumerable.Range(used, more).Select(PrimeField.NthPrime).ToArray();
            var kernels = work.RunAll(primes.Select(prime => new SolveModulo(shared, prime)));
            for (var i = 0; i < more; i++)
                if (kernels[i] is { } kernel) images.Add((primes[i], kernel));
            if (images.Count > 0 && Lift(matrix, Agreeing(images), work) is { } basis) return basis;
        }
    }

    /// <summary>The largest set of images with the same free columns. All but finitely many primes agree.</summary>
    private static List<(uint Prime, ModularKernel Kernel)> Agreeing(List<(uint Prime, ModularKernel Kernel)> images) =>
        images.Count == 1
            ? images
            : [.. images.GroupBy(image => string.Join(',', image.Kernel.FreeColumns)).MaxBy(group => group.Count())!];

    private static SparseVector[]? Lift(Matrix matrix, List<(uint Prime, ModularKernel Kernel)> images, WorkContext work)
    {
        var basis = new SparseVector[images[0].Kernel.Vectors.Length];
        if (basis.Length == 0) return basis;
        var reconstruction = new RationalReconstruction(images.Select(image => image.Prime));
        for (var i = 0; i < basis.Length; i++)
        {
            if (LiftVector([.. images.Select(image => image.Kernel.Vectors[i])], reconstruction, work) is not { } vector)
                return null;
            basis[i] = vector;
        }

        var product = new SparseAccumulator();
        foreach (var vector in basis)
        {
            foreach (var (column, value) in vector.Primitive())
            {
                work.ThrowIfCancelled();
                product.Add(matrix.Columns[column], value);
            }

            if (!product.Build().IsZero) return null;
        }

        return basis;
    }

    private static SparseVector? LiftVector(ModularRow[] images, RationalReconstruction reconstruction, WorkContext work)
    {
        var support = images.Length == 1 ? images[0].Columns : [.. images.SelectMany(image => image.Columns).Distinct().Order()];
        var values = new Rational[support.Length];
        var (next, residues) = (new int[images.Length], new uint[images.Length]);
        for (var k = 0; k < support.Length; k++)
        {
            work.ThrowIfCancelled();
            for (var i = 0; i < images.Length; i++)
                residues[i] = next[i] < images[i].Count && images[i].Columns[next[i]] == support[k]
                    ? images[i].Values[next[i]++]
                    : 0;
            if (reconstruction.Lift(residues) is not { } value) return null;
            values[k] = value;
        }

        return new(support, values);
    }

    public sealed record Matrix(SparseVector[] Columns, int RowCount);

    /// <summary>The kernel modulo one prime; none if the prime divides a denominator.</summary>
    [WorkKind("kernel.prime")]
    private sealed record SolveModulo(Shared<Matrix> Matrix, uint Prime) : WorkItem<ModularKernel?>
    {
        public override bool IsSmall => Matrix.Value.Columns.Length < 100;

        public override ModularKernel? Run(WorkContext work)
        {
            var field = new PrimeField(Prime);
            var columns = new ModularRow[Matrix.Value.Columns.Length];
            for (var i = 0; i < columns.Length; i++)
            {
                work.ThrowIfCancelled();
                if (ModularMatrix.Reduce(Matrix.Value.Columns[i], field) is not { } column) return null;
                columns[i] = column;
            }

            return SparseElimination.KernelOf(
                ModularMatrix.Transpose(columns, Matrix.Value.RowCount), columns.Length, field, work.Cancel);
        }
    }
}
