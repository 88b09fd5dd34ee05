using Prolong.Engine.Indices;

namespace Prolong.Engine.Groebner;

/// <summary>Two elements, First before Second, whose leaders share a component and have this least common multiple.</summary>
/// <param name="First">The number of the older element.</param>
/// <param name="Second">The number of the newer element.</param>
/// <param name="Lcm">The exponents of the least common multiple.</param>
/// <param name="Degree">The degree of the multiple, plus the larger excess of the two elements: the pair's sugar.</param>
internal sealed record Pair(int First, int Second, int[] Lcm, int Degree);

/// <summary>
/// The critical pairs of a growing basis that survive the criteria of Gebauer and Möller (1988). It sees leading terms
/// alone, so it serves S-polynomials and Δ-polynomials alike. Elements are numbered from 0 as they are added.
/// </summary>
/// <param name="productCriterion">
/// Whether to skip pairs with coprime leaders. That is sound for ideals, but not for modules or differential operators.
/// </param>
/// <param name="weights">The degree of each variable, if not 1.</param>
internal sealed class PairQueue(bool productCriterion, int[]? weights = null)
{
    private readonly List<Leader> _leaders = [];
    private readonly Dictionary<int, Component> _components = [];
    private readonly SortedList<int, Queue<Entry>> _byDegree = []; // oldest first; some entries are no longer pending

    public int Count { get; private set; }

    /// <summary>The degree of the pairs that are next. There must be some.</summary>
    public int LowestDegree => Lowest().Peek().Pair.Degree;

    /// <summary>Whether a later leader divides this element's. Its pending pairs still count, but it gets no new ones.</summary>
    public bool IsSuperseded(int element) => !_components[_leaders[element].Component].Active.Contains(element);

    /// <summary>Adds the next element, by its leader, and returns its number.</summary>
    /// <param name="component">The leader's component, or unknown.</param>
    /// <param name="exponents">The leader's exponents, one for each variable.</param>
    /// <param name="sugar">The degree that the element would have in a homogenised run, if that is above its leader's.</param>
    public int Add(int component, int[] exponents, int sugar = 0)
    {
        var (element, own) = (_leaders.Count, ComponentOf(component));
        _leaders.Add(new(component, exponents, Math.Max(0, sugar - DegreeOf(exponents))));
        foreach (var entry in own.Pairs)
            if (entry.IsPending && IsChained(entry.Pair, exponents)) Drop(entry);
        own.Pairs.RemoveAll(entry => !entry.IsPending);
        foreach (var pair in NewPairs(element, own.Active))
        {
            if (!_byDegree.TryGetValue(pair.Degree, out var queue)) _byDegree[pair.Degree] = queue = [];
            own.Pairs.Add(new(pair));
            queue.Enqueue(own.Pairs[^1]);
            Count++;
        }

        own.Active.RemoveAll(other => IndexSet.Divides(exponents, _leaders[other].Exponents));
        own.Active.Add(element);
        return element;
    }

    /// <summary>Adds an element of a minimal Gröbner basis that comes before all others. Its pairs are done.</summary>
    public void AddSettled(int component, int[] exponents)
    {
        ComponentOf(component).Active.Add(_leaders.Count);
        _leaders.Add(new(component, exponents, Excess: 0));
    }

    /// <summary>Removes and returns the pairs of the lowest degree, oldest first, up to a limit.</summary>
    public Pair[] TakeLowestDegree(int limit = int.MaxValue)
    {
        List<Pair> taken = [];
        for (var queue = Lowest(); taken.Count < limit && queue.TryDequeue(out var entry);)
            if (entry.IsPending) taken.Add(Drop(entry));
        return [.. taken];
    }

    public int DegreeOf(ReadOnlySpan<int> exponents)
    {
        var degree = 0;
        for (var v = 0; v < exponents.Length; v++) degree += exponents[v] * (weights?[v] ?? 1);
        return degree;
    }

    private static bool IsLcm(int[] multiple, int[] left, int[] right)
    {
        for (var v = 0; v < multiple.Length; v++)
            if (multiple[v] != Math.Max(left[v], right[v])) return false;
        return true;
    }

    private static bool IsMultipleOfAny(List<Raising> lower, ulong mask, int[] other)
    {
        foreach (var multiple in lower)
            if ((multiple.Mask & ~mask) == 0 && IndexSet.Divides(multiple.Raised, other)) return true;
        return false;
    }

    private Component ComponentOf(int number) =>
        _components.TryGetValue(number, out var known) ? known : _components[number] = new([], []);

    /// <summary>The queue of the lowest degree, with a pending pair at its head.</summary>
    private Queue<Entry> Lowest()
    {
        for (; ; _byDegree.RemoveAt(0))
            for (var queue = _byDegree.GetValueAtIndex(0); queue.TryPeek(out var head); queue.Dequeue())
                if (head.IsPending) return queue;
    }

    private Pair Drop(Entry entry)
    {
        (entry.IsPending, Count) = (false, Count - 1);
        return entry.Pair;
    }

    // Criterion B: the pair follows from the two pairs that its elements form with the new one, and both are lower.
    private bool IsChained(Pair pair, int[] fresh) =>
        IndexSet.Divides(fresh, pair.Lcm)
        && !IsLcm(pair.Lcm, _leaders[pair.First].Exponents, fresh)
        && !IsLcm(pair.Lcm, _leaders[pair.Second].Exponents, fresh);

    // Criteria M and F keep one pair for each minimal multiple. Among equals a coprime pair stands for all, and is dropped.
    private List<Pair> NewPairs(int element, List<int> others)
    {
        const long NotCoprime = 1L << 31;
        var (fresh, ranks, masks) = (_leaders[element], new long[others.Count], new ulong[others.Count]);
        for (var i = 0; i < ranks.Length; i++)
        {
            (var gain, masks[i], var isCoprime) = Beyond(_leaders[others[i]].Exponents, fresh.Exponents);
            ranks[i] = ((long)gain << 32) + (productCriterion && isCoprime ? 0 : NotCoprime) + i;
        }

        Array.Sort(ranks);
        List<Raising> minimal = [];
        List<Pair> pairs = [];
        foreach (var rank in ranks)
        {
            var place = (int)(rank % NotCoprime);
            var other = _leaders[others[place]];
            if (IsMultipleOfAny(minimal, masks[place], other.Exponents)) continue;
            int[] lcm = [.. other.Exponents], raised = [.. other.Exponents];
            for (var v = 0; v < lcm.Length; v++)
                if (lcm[v] <= fresh.Exponents[v]) (lcm[v], raised[v]) = (fresh.Exponents[v], 0);
            minimal.Add(new(masks[place], raised));
            if ((rank & NotCoprime) != 0)
                pairs.Add(new(others[place], element, lcm, DegreeOf(lcm) + Math.Max(fresh.Excess, other.Excess)));
        }

        return pairs;
    }

    /// <summary>The degree of lcm / fresh, a bit for each of its variables, and whether the two are coprime.</summary>
    private (int Degree, ulong Mask, bool IsCoprime) Beyond(int[] other, int[] fresh)
    {
        var (degree, mask, common) = (0, 0UL, 0);
        for (var v = 0; v < other.Length; v++)
        {
            var difference = other[v] - fresh[v];
            var gain = difference & ~(difference >> 31); // its positive part, with no branch to mispredict
            degree += gain * (weights?[v] ?? 1);
            mask |= (ulong)(-gain >>> 31) << v;
            common |= other[v] - gain;
        }

        return (degree, mask, common == 0);
    }

    /// <summary>A multiple of the new leader, by its exponents where they exceed the leader's, and 0 elsewhere.</summary>
    private sealed record Raising(ulong Mask, int[] Raised);

    private sealed record Leader(int Component, int[] Exponents, int Excess);

    /// <summary>The elements of one component that no later leader divides, and its pairs.</summary>
    private sealed record Component(List<int> Active, List<Entry> Pairs);

    private sealed class Entry(Pair pair)
    {
        public Pair Pair => pair;

        public bool IsPending { get; set; } = true;
    }
}
