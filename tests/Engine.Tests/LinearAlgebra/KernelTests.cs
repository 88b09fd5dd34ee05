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

    [Theory, MemberData(nameof(Seeds))]
    public void Systems_that_share_a_block_have_the_solutions_of_their_whole_matrix(int seed)
    {
        var (random, sum) = (new Random(seed), new SparseAccumulator());
        var (rows, width, border, copies) = (random.Next(60, 90), random.Next(13, 60), random.Next(4), random.Next(1, 5));
        var block = Planted(random, rows, width - random.Next(3), density: seed % 2 == 0 ? 0.05 : 0.6, bits: 4);
        block = [.. block.Concat(block).Take(width)];

        // Most parts lie in the image of the block, and the others differ from that by a multiple of one vector.
        SparseVector Part()
        {
            foreach (var column in random.GetItems(block, random.Next(3))) sum.Add(column, random.Next(-3, 4));
            if (random.Next(4) == 0) sum.Add(0, random.Next(1, 3));
            return sum.Build();
        }

        StackedColumn[] columns = [.. Enumerable.Range(0, border)
            .Select(_ => new StackedColumn([.. Enumerable.Range(0, copies).Select(s => (s, Part()))]))];
        var whole = columns.Select(column => column.Flatten(rows))
            .Concat(Enumerable.Range(0, copies).SelectMany(s => block.Select(column => column.Shift(s * rows))));

        var found = BorderedKernel.Of(columns, block, copies, Solving.NewWork());

        var expected = Subspace.SpanOf(Kernel.OfColumns([.. whole], Solving.NewWork()), Solving.Cancel).Basis;
        Assert.Equal(expected.Length, found.Length);
        Assert.Equal(expected, Subspace.SpanOf(found, Solving.Cancel).Basis);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void A_span_taken_in_blocks_is_the_span_taken_vector_by_vector(int seed)
    {
        var random = new Random(seed);
        SparseVector[] vectors = [.. Enumerable.Range(0, 4)
            .SelectMany(block => Planted(random, 6, random.Next(3, 7), 0.5, 4).Select(vector => vector.Shift(6 * block)))];
        random.Shuffle(vectors);

        Assert.Equal(Subspace.SpanOf(vectors, Solving.Cancel).Basis, Subspace.BasisOfSpan(vectors, Solving.Cancel));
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
