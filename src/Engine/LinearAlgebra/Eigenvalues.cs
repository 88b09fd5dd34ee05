using System.Numerics;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

internal static class Eigenvalues
{
    /// <summary>The largest integer eigenvalue of a square matrix over Q, or 0 if none is positive.</summary>
    public static int LargestInteger(SparseVector[] rows, CancellationToken cancel) =>
        CharacteristicFactors(rows, cancel).Select(factor => LargestRoot(factor, cancel)).Append(0).Max();

    /// <summary>
    /// Monic factors of the characteristic polynomial, lowest coefficient first: for each unit vector v, the first relation
    /// among v, vA, vA², … modulo the invariant subspace so far (Krylov).
    /// </summary>
    private static IEnumerable<Rational[]> CharacteristicFactors(SparseVector[] rows, CancellationToken cancel)
    {
        var n = rows.Length;
        var span = new Subspace(cancel); // the i-th vector taken carries a mark at n + i
        var product = new SparseAccumulator();
        for (var start = 0; span.Dimension < n; start++)
        {
            var (vector, first) = (SparseVector.Unit(start), n + span.Dimension);
            SparseVector rest;
            while ((rest = span.Reduce(SparseVector.FromEntries(vector.Entries.Append((n + span.Dimension, 1))))).Indices[0] < n)
            {
                span.Add(rest);
                foreach (var (index, value) in vector) product.Add(rows[index], value);
                vector = product.Build();
            }

            yield return [.. Enumerable.Range(first, n + span.Dimension - first + 1).Select(mark => rest[mark])];
        }
    }

    // A root is below twice the largest k-th root of the size of the coefficient k places under the leading one (Fujiwara).
    private static int LargestRoot(Rational[] monic, CancellationToken cancel)
    {
        var bound = 1;
        while (Enumerable.Range(1, monic.Length - 1).Any(k => monic[^(k + 1)].Abs() > BigInteger.Pow(bound, k)))
            bound = checked(2 * bound);
        for (var x = 2 * bound; x > 0; x--)
        {
            cancel.ThrowIfCancellationRequested();
            if (monic.Reverse().Aggregate(Rational.Zero, (value, coefficient) => value * x + coefficient).IsZero) return x;
        }

        return 0;
    }
}
