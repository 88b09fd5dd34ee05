using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.LinearAlgebra;

public class DenseEchelonTests
{
    private static readonly PrimeField Field = new(PrimeField.NthPrime(0));

    public static TheoryData<int> Seeds => Solving.Seeds(12);

    [Theory, MemberData(nameof(Seeds))]
    public void Every_vector_width_gives_the_reduced_form_of_schoolbook_elimination(int seed)
    {
        var random = new Random(seed);
        var (height, width, density) = (random.Next(1, 400), random.Next(1, 300), seed % 2 == 0 ? 1 : 0.02);
        var matrix = new uint[height][];
        for (var i = 0; i < height; i++)
        {
            matrix[i] = i > 1 && random.Next(3) == 0
                ? [.. matrix[random.Next(i)].Zip(matrix[random.Next(i)], Field.Add)]
                : [.. Enumerable.Range(0, width)
                    .Select(_ => random.NextDouble() < density ? (uint)random.Next((int)Field.Prime) : 0)];
        }

        var rows = Array.ConvertAll(matrix, row =>
            new ModularRow([.. Enumerable.Range(0, width).Where(j => row[j] != 0)], [.. row.Where(x => x != 0)]));
        var expected = Schoolbook(matrix);

        Assert.All(RowArithmetic.Supported(), arithmetic =>
        {
            var echelon = new DenseEchelon(width, Field, arithmetic, Solving.Cancel);
            echelon.AddRows(rows);
            Assert.Equal(expected.Keys.Order(), echelon.Pivots.Order());
            for (var i = 0; i < echelon.Rank; i++)
                Assert.Equal(echelon.FreeColumns.Select(column => expected[echelon.Pivots[i]][column]), echelon.Row(i).ToArray());
        });
    }

    [Fact]
    public void The_vector_loops_agree_with_the_scalar_one_on_the_largest_sums()
    {
        static uint[][] Rows(int count, uint entry) =>
            [.. Enumerable.Range(0, count).Select(_ => Enumerable.Repeat(entry, 32).ToArray())];
        var sources = Rows(RowArithmetic.MaxDepth, Field.Inverse(Field.Reduce(1UL << 32))); // the largest, once scaled
        var factors = Enumerable.Repeat(Field.Prime - 1, 5 * RowArithmetic.MaxDepth).ToArray();
        var expected = Rows(5, Field.Prime - 1);
        RowArithmetic.Scalar.SubtractProduct(expected, factors, sources, 32, Field);

        Assert.All(RowArithmetic.Supported(), arithmetic =>
        {
            var targets = Rows(5, Field.Prime - 1);
            arithmetic.SubtractProduct(targets, factors, sources, 32, Field);
            Assert.Equal(expected, targets);
        });
    }

    private static Dictionary<int, uint[]> Schoolbook(uint[][] matrix)
    {
        Dictionary<int, uint[]> byPivot = [];
        for (var column = 0; column < matrix[0].Length; column++)
        {
            if (Array.Find(matrix, row => row[column] != 0 && !byPivot.ContainsValue(row)) is not { } pivot) continue;
            ulong inverse = Field.Power(pivot[column], Field.Prime - 2);
            for (var j = 0; j < pivot.Length; j++) pivot[j] = (uint)(pivot[j] * inverse % Field.Prime);
            foreach (var row in matrix.Where(row => row != pivot))
            {
                ulong factor = Field.Prime - row[column];
                for (var j = 0; j < row.Length; j++) row[j] = (uint)((row[j] + factor * pivot[j]) % Field.Prime);
            }

            byPivot[column] = pivot;
        }

        return byPivot;
    }
}
