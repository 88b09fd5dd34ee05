using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.LinearAlgebra;

public class EigenvalueTests
{
    public static TheoryData<int> Seeds => Solving.Seeds(20);

    [Theory, MemberData(nameof(Seeds))]
    public void The_largest_integer_eigenvalue_survives_a_change_of_basis(int seed)
    {
        const int N = 6;
        var random = new Random(seed);
        var diagonal = Enumerable.Range(0, N)
            .Select(_ => Rational.FromFraction(random.Next(-9, 40), random.Next(1, 3))).ToArray();
        var matrix = diagonal.Select((own, i) => Enumerable.Range(0, N).Select(j => j == i ? own : j > i ? random.Next(2) : 0)
            .ToArray()).ToArray();
        for (var step = 0; step < seed; step++)
        {
            // Adding a row to another, and taking the second column off the first, is a conjugation.
            var (i, j) = (random.Next(N), random.Next(N));
            if (i == j) continue;
            for (var k = 0; k < N; k++) matrix[i][k] += matrix[j][k];
            for (var k = 0; k < N; k++) matrix[k][j] -= matrix[k][i];
        }

        var found = Eigenvalues.LargestInteger([.. matrix.Select(row => SparseVector.FromEntries(row.Index()))], Solving.Cancel);

        Assert.Equal(diagonal.Where(value => value.IsInteger).Append(0).Max(), found);
    }
}
