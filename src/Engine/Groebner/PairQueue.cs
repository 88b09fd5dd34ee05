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
    private readonly Dictionary<int, List<int>> _active = []; // by component: those that no later leader divides
    private readonly List<Pair> _pairs = [];

    public int Count => _pairs.Count;

    /// <summary>The degree of the pairs that are next. There must be some.</summary>
    public int LowestDegree => _pairs.Min(pair => pair.Degree);

    public static bool Divides(ReadOnlySpan<int> divisor, ReadOnlySpan<int> multiple)
    {
        for (var v = 0; v < divisor.Length; v++)
            if (divisor[v] > multiple[v]) return false;
        return true;
    }

    /// <summary>Whether a later leader divides this element's. Its pending pairs still count, but it gets no new ones.</summary>
    public bool IsSuperseded(int element) => !_active[_leaders[element].Component].Contains(element);

    /// <summary>Adds the next element, by its leader, and returns its number.</summary>
    /// <param name="component">The leader's component, or unknown.</param>
    /// <param name="exponents">The leader's exponents, one for each variable.</param>
    /// <param name="sugar">The degree that the element would have in a homogenised run, if that is above its leader's.</param>
    public int Add(int component, int[] exponents, int sugar = 0)
    {
        var element = _leaders.Count;
        _leaders.Add(new(component, exponents, Math.Max(0, sugar - DegreeOf(exponents))));
        if (!_active.TryGetValue(component, out var active)) _active[component] = active = [];
        _pairs.RemoveAll(pair => IsChained(pair, _leaders[element]));
        _pairs.AddRange(NewPairs(element, active));
        active.RemoveAll(other => Divides(exponents, _leaders[other].Exponents));
        active.Add(element);
        return element;
    }

    /// <summary>Removes and returns the pairs of the lowest degree, oldest first, up to a limit.</summary>
    public Pair[] TakeLowestDegree(int limit = int.MaxValue)
    {
        var degree = LowestDegree;
        List<Pair> taken = [];
        _pairs.RemoveAll(pair =>
        {
            if (pair.Degree != degree || taken.Count == limit) return false;
            taken.Add(pair);
            return true;
        });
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

    // Criterion B: the pair follows from the two pairs that its elements form with the new one, and both are lower.
    private bool IsChained(Pair pair, Leader fresh) =>
        _leaders[pair.First].Component == fresh.Component
        && Divides(fresh.Exponents, pair.Lcm)
        && !IsLcm(pair.Lcm, _leaders[pair.First].Exponents, fresh.Exponents)
        && !IsLcm(pair.Lcm, _leaders[pair.Second].Exponents, fresh.Exponents);

    // Criteria M and F keep one pair for each minimal multiple. Among equals a coprime pair stands for all, and is dropped.
    private List<Pair> NewPairs(int element, List<int> others)
    {
        var fresh = _leaders[element];
        var (lcms, ranks) = (new int[others.Count][], new long[others.Count]);
        const long NotCoprime = 1L << 31;
        for (var i = 0; i < lcms.Length; i++)
        {
            var other = _leaders[others[i]].Exponents;
            var lcm = lcms[i] = new int[other.Length];
            for (var v = 0; v < lcm.Length; v++) lcm[v] = Math.Max(other[v], fresh.Exponents[v]);
            var isCoprime = productCriterion && DegreeOf(lcm) == DegreeOf(other) + DegreeOf(fresh.Exponents);
            ranks[i] = ((long)DegreeOf(lcm) << 32) + (isCoprime ? 0 : NotCoprime) + i;
        }

        Array.Sort(ranks);
        List<int[]> minimal = [];
        List<Pair> pairs = [];
        foreach (var rank in ranks)
        {
            var (lcm, other) = (lcms[rank % NotCoprime], others[(int)(rank % NotCoprime)]);
            if (minimal.Exists(lower => Divides(lower, lcm))) continue;
            minimal.Add(lcm);
            if ((rank & NotCoprime) != 0)
                pairs.Add(new(other, element, lcm, DegreeOf(lcm) + Math.Max(fresh.Excess, _leaders[other].Excess)));
        }

        return pairs;
    }

    private sealed record Leader(int Component, int[] Exponents, int Excess);
}
