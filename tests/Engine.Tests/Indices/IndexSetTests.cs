using Prolong.Engine.Indices;

namespace Prolong.Engine.Tests.Indices;

public class IndexSetTests
{
    private const int Side = 6;

    public static TheoryData<int> Seeds => Solving.Seeds(40);

    [Theory, MemberData(nameof(Seeds))]
    public void Multiplier_directions_and_completeness_follow_their_definitions(int seed)
    {
        var set = RandomSet(seed);
        foreach (var cone in set.Cones)
        {
            for (var axis = 0; axis < set.Axes; axis++)
            {
                var part = set.Vectors.Where(other => other.Skip(axis + 1).SequenceEqual(cone.Vertex.Skip(axis + 1)));
                Assert.Equal(part.Max(other => other[axis]) == cone.Vertex[axis], cone.Follows(axis));
            }
        }

        Assert.Equal(
            Box(set).All(point => IsMultiple(set, point) == set.Cones.Any(cone => cone.Contains(point))), set.IsComplete);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_closure_is_the_fixed_point_of_non_multiplier_steps(int seed)
    {
        var set = RandomSet(seed);
        var grown = set;
        for (var size = 0; size < grown.Vectors.Length;)
        {
            size = grown.Vectors.Length;
            var steps = from cone in grown.Cones
                        from axis in Enumerable.Range(0, set.Axes)
                        where !cone.Follows(axis)
                        select IndexSet.With(cone.Vertex, axis, cone.Vertex[axis] + 1);
            grown = new(set.Axes, grown.Vectors.Concat(steps));
        }

        Assert.Equal(grown.Vectors, set.Closure());
    }

    [Theory, MemberData(nameof(Seeds))]
    public void Each_completion_and_the_complement_cover_every_point_once(int seed)
    {
        var set = RandomSet(seed);
        var (closure, janet) = (new IndexSet(set.Axes, set.Closure()), new IndexSet(set.Axes, set.JanetCompletion()));
        var complement = Complement.Of(set).ToArray();
        foreach (var completion in new[] { closure, set.Contract(closure), janet })
        {
            Assert.True(completion.IsComplete);
            Assert.InRange(completion.Vectors.Length, janet.Vectors.Length, closure.Vectors.Length);
            Assert.All(Box(set), point => Assert.Equal(
                IsMultiple(set, point) ? (1, 0) : (0, 1),
                (completion.Cones.Count(cone => cone.Contains(point)), complement.Count(cone => cone.Contains(point)))));
        }
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_Hilbert_series_counts_the_non_multiples(int seed)
    {
        var set = RandomSet(seed);
        var series = HilbertSeries.Of(set, Solving.Cancel);
        var outside = Box(set).Where(point => !IsMultiple(set, point)).ToArray();

        Assert.Equal(Enumerable.Range(0, Side).Select(order => outside.Count(point => point.Sum() == order)),
            series.Counts(Side - 1).Select(count => (int)count));
        Assert.Equal(Complement.Of(set).Select(cone => cone.Dimension).DefaultIfEmpty().Max(), series.Pole);
        Assert.Equal(Complement.Of(set).Count(cone => cone.Dimension == series.Pole), series.Multiplicity);
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_least_transversal_is_the_codimension_that_the_Hilbert_series_gives(int seed)
    {
        var (random, axes) = (new Random(seed), 3 + seed % 9);
        int[][] vectors = [.. Enumerable.Range(0, random.Next(20)).Select(_ => random.GetItems([0, 0, 0, 0, 1, 2], axes))
            .Where(vector => vector.Sum() > 0)];

        var series = HilbertSeries.Of(new(axes, vectors), Solving.Cancel);
        Assert.Equal(axes - series.Pole, Transversal.Least(vectors, Solving.Cancel));
    }

    [Fact]
    public void Twenty_separate_triangles_take_two_axes_each()
    {
        var edges = Enumerable.Range(0, 60).Select(missed =>
            Enumerable.Range(0, 60).Select(axis => axis / 3 == missed / 3 && axis != missed ? 1 : 0).ToArray());
        Assert.Equal(40, Transversal.Least(edges, Solving.Cancel));
    }

    [Fact]
    public void The_contraction_is_the_one_in_the_paper()
    {
        var result = Solving.OnlyCase(Repository.Example("indices-closure"));
        string[] Vectors(string name) =>
            [.. result.GetProperty(name).EnumerateArray().Select(v => string.Concat(v.EnumerateArray()))];

        Assert.Equal(17, Vectors("closure").Length);
        Assert.Equal(["112", "212", "312", "113", "213", "313", "323"], Vectors("closure").Except(Vectors("completion")));
    }

    [Fact]
    public void The_intersection_of_two_complete_sets_need_not_be_complete()
    {
        Assert.True(new IndexSet(2, [[3, 2], [1, 3], [1, 4], [1, 5], [2, 5]]).IsComplete);
        Assert.True(new IndexSet(2, [[3, 2], [2, 3], [2, 4], [2, 5]]).IsComplete);
        Assert.False(new IndexSet(2, [[3, 2], [2, 5]]).IsComplete);
    }

    [Theory]
    [InlineData("", "needs index vectors")]
    [InlineData("(1, 2)\n(1, 2, 3)", "line 3, column 1: this vector has length 3")]
    [InlineData("(1, -2)", "outside its limits")]
    [InlineData("x + y", "expected an index vector")]
    [InlineData("(200, 0)\n(0, 200)", "passes the limit")]
    public void Bad_input_is_refused(string body, string message) =>
        Assert.Contains(message, Solving.Refusal($"problem: indices\n{body}"));

    private static IndexSet RandomSet(int seed)
    {
        var random = new Random(seed);
        var axes = 1 + seed % 4;
        return new(axes, Enumerable.Range(0, random.Next(1, 7)).Select(_ => random.GetItems([0, 0, 1, 1, 2, 3, 4], axes)));
    }

    private static bool IsMultiple(IndexSet set, int[] point) => set.Vectors.Any(vector => IndexSet.Divides(vector, point));

    private static IEnumerable<int[]> Box(IndexSet set) => Enumerable.Range(0, set.Axes).Aggregate(
        (IEnumerable<int[]>)[[]], (points, _) =>
            points.SelectMany(point => Enumerable.Range(0, Side).Select(x => (int[])[.. point, x])));
}
