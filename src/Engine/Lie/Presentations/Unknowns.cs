namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// The candidates for the basis at a new weight: each generator of that weight, and then each [generator, word]. They are
/// numbered after the words so far, and elimination keeps the earliest that it can.
/// </summary>
internal sealed class Unknowns<T> where T : struct, IScalar<T>
{
    private readonly PartialAlgebra<T> _algebra;
    private readonly int _weight;
    private readonly int[] _order; // of the generators

    public Unknowns(PartialAlgebra<T> algebra, int weight)
    {
        (_algebra, _weight, First, End) = (algebra, weight, algebra.Words.Length, algebra.Words.Length);
        _order = [.. Enumerable.Range(0, algebra.Presentation.Generators)
            .OrderBy(x => algebra.Words[x].Weight == weight ? 0 : 1)];
        Shifts = new int[_order.Length];
        foreach (var x in _order)
        {
            var (first, count) = Sources(algebra.Words[x].Weight);
            Shifts[x] = End - first;
            End = checked(End + count);
        }
    }

    /// <summary>The unknown [x, w] has the number <c>Shifts[x] + w</c>.</summary>
    public int[] Shifts { get; }

    /// <summary>The first number.</summary>
    public int First { get; }

    /// <summary>One more than the last number.</summary>
    public int End { get; }

    /// <summary>The identities of this weight by degree, less those of a degree in which there is nothing to relate.</summary>
    public IEnumerable<Block> Blocks()
    {
        Dictionary<long, int> widths = [];
        for (var x = 0; x < Shifts.Length; x++)
        {
            foreach (var (degree, places) in ClassesUnder(~x)) widths[degree] = widths.GetValueOrDefault(degree) + places.Length;
        }

        // The relators come first, because their identities are short and often leave nothing for the others to do.
        OrderedDictionary<long, List<(int Law, int Class, int Count)>> blocks = [];
        foreach (var law in Enumerable.Range(0, _algebra.Presentation.Relators.Length).Concat(Shifts.Select((_, x) => ~x)))
        {
            if (law < 0 && WeightOf(law) == _weight) continue; // antisymmetry does not concern the vacuum
            foreach (var (number, (degree, places)) in ClassesUnder(law).Index())
            {
                if (!widths.ContainsKey(degree) && _algebra.Multiplicity(degree) == 0) continue;
                if (!blocks.TryGetValue(degree, out var runs)) blocks[degree] = runs = [];
                runs.Add((law, number, places.Length));
            }
        }

        return blocks.Select(block => new Block(
            widths.GetValueOrDefault(block.Key) + _algebra.Multiplicity(block.Key),
            block.Value.Sum(run => run.Count),
            [.. block.Value.Select(run => run.Law)],
            [.. block.Value.Select(run => run.Class)]));
    }

    public IEnumerable<(int Law, int Element)> Identities(Block block)
    {
        foreach (var (law, number) in block.Laws.Zip(block.Classes))
        {
            var weight = _weight - WeightOf(law);
            var first = _algebra.WordsOfWeight(weight).First;
            foreach (var place in _algebra.ClassesOfWeight(weight)[number]) yield return (law, first + place);
        }
    }

    /// <summary>
    /// What becomes of each unknown, from the first: its number as a word of the new level, or the complement of the place of the
    /// rules that replace it, or 0 if it is the bracket with a word that has left the basis.
    /// </summary>
    public int[] Fates(RuleSet<T>[] rules)
    {
        var (fates, next) = (new int[End - First], First);
        foreach (var (place, some) in rules.Index())
        {
            foreach (var word in some.Words)
                if (word >= First) fates[word - First] = ~place;
        }

        foreach (var x in _order)
        {
            var (first, count) = Sources(_algebra.Words[x].Weight);
            var own = fates.AsSpan(Shifts[x] + first - First, count);
            for (var i = 0; i < count; i++)
                if (own[i] == 0 && _algebra.InBasis(first + i)) own[i] = next++;
        }

        return fates;
    }

    /// <summary>The unknowns that no rule replaces.</summary>
    public Word[] Words(RuleSet<T>[] rules)
    {
        var (fates, known) = (Fates(rules), _algebra.Words);
        var words = new Word[fates.AsSpan().LastIndexOfAnyInRange(First, End) is >= 0 and var last ? fates[last] + 1 - First : 0];
        foreach (var x in _order)
        {
            var (first, count) = Sources(known[x].Weight);
            for (var source = first; source < first + count; source++)
            {
                if (fates[Shifts[x] + source - First] is > 0 and var number)
                    words[number - First] = source == _algebra.Vacuum ? known[x] : Word.Bracket(known, x, source);
            }
        }

        return words;
    }

    private int WeightOf(int law) =>
        law < 0 ? _algebra.Words[~law].Weight : _algebra.Presentation.WeightOf(_algebra.Presentation.Relators[law]);

    /// <summary>The classes that a relator or a generator raises to this weight, each with the degree that it reaches.</summary>
    private IEnumerable<(long Degree, int[] Places)> ClassesUnder(int law)
    {
        var (words, weight) = (_algebra.Words, _weight - WeightOf(law));
        var (own, first) = (law < 0 ? ~law : _algebra.Presentation.Relators[law].Words[0], _algebra.WordsOfWeight(weight).First);
        return _algebra.ClassesOfWeight(weight)
            .Select(places => (unchecked(words[own].Degree + words[first + places[0]].Degree), places));
    }

    private (int First, int Count) Sources(int step) => _algebra.WordsOfWeight(_weight - step);
}
