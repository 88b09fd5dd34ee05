using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.LinearAlgebra;

public class KernelTests
{
    public static TheoryData<int> Seeds => Solving.Seeds(40);

    [Theory, MemberData(nameof(Seeds))]
    public void A_kernel_has_the_planted_dimension_and_solves_every_row(int seed)
    {
        var random = new Random(seed);
        var columns = random.Next(seed % 4 == 0 ? 150 : 14);
        var rank = random.Next(columns + 1);
        var rows = Planted(random, columns, rank, density: random.NextDouble(), bits: seed % 4 == 1 ? 200 : 4);

        var kernel =
            Kernel.OfRows(rows, columns, seed % 2 == 0 ? Solving.NewWork() : new WorkContext(new WirePool(), Solving.Cancel));

        Assert.Equal(columns - rank, kernel.Length);
        Assert.Equal(kernel.Length, Subspace.SpanOf(kernel, Solving.Cancel).Dimension);
        Assert.All(kernel, vector => Assert.All(rows, row => Assert.True(Dot(row, vector).IsZero)));
    }

    [Fact]
    public void Primes_that_divide_a_minor_or_a_denominator_do_not_change_the_kernel()
    {
        var unlucky = (BigInteger)PrimeField.NthPrime(0) * PrimeField.NthPrime(1) * PrimeField.NthPrime(3);
        SparseVector[] rows =
        [
            SparseVector.FromEntries([(0, 1), (1, 1), (2, Rational.FromFraction(1, PrimeField.NthPrime(2)))]),
            SparseVector.FromEntries([(0, 1), (1, unlucky + 1), (2, Rational.FromFraction(1, PrimeField.NthPrime(2)))]),
        ];

        var vector = Assert.Single(Subspace.SpanOf(Kernel.OfRows(rows, 3, Solving.NewWork()), Solving.Cancel).Basis);

        Assert.Equal(SparseVector.FromEntries([(0, 1), (2, -(long)PrimeField.NthPrime(2))]), vector);
    }

    [Fact]
    public void A_cancelled_elimination_stops()
    {
        var rows = Planted(new Random(1), 30, 20, 0.5, 4);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Kernel.OfRows(rows, 30, WorkContext.Inline(new CancellationToken(true))));
    }

    /// <summary>
    /// Random combinations of the rows of a shuffled echelon form, among them a triangular set, so the rank is known.
    /// </summary>
    private static SparseVector[] Planted(Random random, int columns, int rank, double density, int bits)
    {
        Rational Entry()
        {
            var bytes = new byte[bits / 8 + 1];
            random.NextBytes(bytes);
            return random.NextDouble() < density ? Rational.FromFraction(new BigInteger(bytes) >> 4, random.Next(1, 4)) : 0;
        }

        var order = Enumerable.Range(0, columns).ToArray();
        random.Shuffle(order);
        var echelon = Enumerable.Range(0, rank)
            .Select(i => order[rank..].Select(j => (Index: j, Value: Entry())).Append((order[i], 1)).ToArray()).ToArray();
        SparseVector[] rows = [.. Enumerable.Range(0, rank + random.Next(2 * rank + 1)).Select(i => SparseVector.FromEntries(
            Enumerable.Range(0, Math.Min(i + 1, rank)).SelectMany(k =>
            {
                var scalar = k == i ? 1 : Entry();
                return echelon[k].Select(entry => (entry.Item1, entry.Item2 * scalar));
            })))];
        random.Shuffle(rows);
        return rows;
    }

    private static Rational Dot(SparseVector left, SparseVector right) =>
        left.Entries.Aggregate(Rational.Zero, (sum, entry) => sum + entry.Value * right[entry.Index]);
}
