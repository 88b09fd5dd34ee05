using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.LinearAlgebra;

public class IntegerProgramTests
{
    public static TheoryData<int> Seeds => Solving.Seeds(30);

    [Theory, MemberData(nameof(Seeds))]
    public void The_cheapest_point_is_the_one_that_a_search_of_all_small_points_finds(int seed)
    {
        var random = new Random(seed);
        int[] normal = [.. Enumerable.Range(0, 3).Select(_ => random.Next(-7, 8))];
        var plane = SparseVector.FromEntries(normal.Select((entry, index) => (index, (Rational)entry)));
        var range = Enumerable.Range(1, 30).ToArray();
        var sums =
            from x in range
            from y in range
            from z in range
            where normal[0] * x + normal[1] * y + normal[2] * z == 0
            select (Rational?)(x + y + z);

        var point = IntegerProgram.CheapestPositivePoint([plane, -plane], [1, 1, 1], maxBranches: 1000);

        Assert.Equal(sums.Min(), point?.Aggregate((x, y) => x + y));
    }
}
