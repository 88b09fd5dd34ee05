using Prolong.Engine.Groebner;
using Prolong.Engine.Indices;

namespace Prolong.Engine.Tests.Groebner;

public class PairQueueTests
{
    public static TheoryData<int> Seeds => Solving.Seeds(20);

    // The pairs generate all syzygies exactly when, below each multiple, they connect the leaders that divide it.
    [Theory, MemberData(nameof(Seeds))]
    public void The_pairs_that_are_kept_generate_every_syzygy(int seed)
    {
        var (random, queue) = (new Random(seed), new PairQueue(productCriterion: false));
        List<(int Component, int[] Exponents)> leaders = [];
        List<Pair> kept = [];
        for (var i = 0; i < 14; i++)
        {
            leaders.Add((random.Next(2), [random.Next(4), random.Next(4), random.Next(4)]));
            queue.Add(leaders[i].Component, leaders[i].Exponents);
            if (queue.Count > 0 && random.Next(3) == 0) kept.AddRange(queue.TakeLowestDegree());
        }

        while (queue.Count > 0) kept.AddRange(queue.TakeLowestDegree(limit: 2));
        foreach (var (i, j) in from i in Enumerable.Range(0, 14) from j in Enumerable.Range(0, i) select (i, j))
        {
            int[] lcm = [.. leaders[i].Exponents.Zip(leaders[j].Exponents, Math.Max)];
            HashSet<int> reached = [i];
            foreach (var pair in leaders.SelectMany(_ => kept).Where(pair => IndexSet.Divides(pair.Lcm, lcm)))
                if (reached.Overlaps([pair.First, pair.Second])) reached.UnionWith([pair.First, pair.Second]);
            Assert.Equal(leaders[i].Component == leaders[j].Component, reached.Contains(j));
        }
    }

    [Theory, InlineData(true, 0), InlineData(false, 1)]
    public void Coprime_leaders_pair_only_without_the_product_criterion(bool productCriterion, int pairs)
    {
        var queue = new PairQueue(productCriterion);
        queue.Add(0, [2, 0]);
        queue.Add(0, [0, 3]);
        Assert.Equal(pairs, queue.Count);
    }

    [Fact]
    public void Rankings_weigh_order_and_unknown_differently()
    {
        Assert.True(TermOrder.Orderly(2, 2).Compare(1, [0, 2], 0, [1, 0]) > 0);
        Assert.True(TermOrder.Orderly(2, 2).Compare(0, [0, 1], 1, [1, 0]) > 0);
        Assert.True(TermOrder.Elimination(2, 2).Compare(0, [0, 0], 1, [5, 0]) > 0);
        Assert.True(TermOrder.Grevlex(3).Compare(0, [0, 2, 0], 0, [1, 0, 1]) > 0);
        Assert.True(TermOrder.Lex(3).Compare(0, [1, 0, 0], 0, [0, 2, 0]) > 0);
    }
}
