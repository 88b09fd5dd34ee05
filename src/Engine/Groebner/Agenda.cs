namespace Prolong.Engine.Groebner;

/// <summary>What a completion has still to reduce, by sugar degree: its generators, and the pairs of its basis.</summary>
internal sealed class Agenda
{
    private readonly TermTable _table;
    private readonly PairQueue _pairs;
    private readonly SortedList<int, List<int>> _generators = []; // by degree

    /// <summary>Starts with a basis of the first few generators, whose pairs are known to reduce to 0.</summary>
    public Agenda(TermTable table, int[][] generators, int known, int[]? weights)
    {
        (_table, _pairs) = (table, new(productCriterion: table.Order.Components <= 1, weights));
        foreach (var terms in generators[..known]) _pairs.AddSettled(table.Component(terms[0]), [.. table.Exponents(terms[0])]);
        for (var place = known; place < generators.Length; place++)
        {
            var degree = generators[place].Max(term => _pairs.DegreeOf(table.Exponents(term)));
            if (!_generators.TryAdd(degree, [place])) _generators[degree].Add(place);
        }
    }

    /// <summary>The degree of what was taken last.</summary>
    public int Degree { get; private set; }

    /// <summary>Whether the basis holds a constant, so that nothing is left to do.</summary>
    private bool IsWholeRing { get; set; }

    /// <summary>Takes the generators and the pairs of the lowest degree, if any are left.</summary>
    public bool TryTake(out int[] generators, out Pair[] pairs, int mostPairs = int.MaxValue)
    {
        var lowestPair = _pairs.Count == 0 ? int.MaxValue : _pairs.LowestDegree;
        var lowestGenerator = _generators.Count == 0 ? int.MaxValue : _generators.GetKeyAtIndex(0);
        Degree = Math.Min(lowestPair, lowestGenerator);
        (generators, pairs) = ([], []);
        if (Degree == int.MaxValue || IsWholeRing) return false;
        if (_generators.Remove(Degree, out var due)) generators = [.. due];
        if (lowestPair == Degree) pairs = _pairs.TakeLowestDegree(mostPairs);
        return true;
    }

    /// <summary>Records a new basis element, which came from what was taken last.</summary>
    public void Add(int leader)
    {
        _pairs.Add(_table.Component(leader), _table.Exponents(leader).ToArray(), Degree);
        IsWholeRing |= leader == TermTable.One && _table.Order.Components <= 1;
    }
}
