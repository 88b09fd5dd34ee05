using Prolong.Engine.Work;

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
        (_algebra, _weight, End) = (algebra, weight, algebra.Words.Length);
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

    /// <summary>The level whose words are the unknowns that no rule replaces.</summary>
    /// <param name="rules">All that the identities give.</param>
    /// <param name="below">The level under it.</param>
    /// <param name="isLast">Whether the rules come without their values. These are known only if no word is left.</param>
    public Level<T> Settle(IEnumerable<Rule<T>> rules, Shared<Level<T>> below, bool isLast)
    {
        var (values, numbers, left) = (new Combination<T>?[End], new int[End], End - _algebra.Words.Length);
        foreach (var (word, value) in rules) (values[word], left) = (value, left - 1);
        for (var word = 0; word < _algebra.Words.Length; word++) numbers[word] = word;
        List<Word> words = new(Math.Max(0, left));
        foreach (var x in _order)
        {
            foreach (var source in SourcesOf(x))
            {
                if (!_algebra.InBasis(source) || values[Shifts[x] + source] is not null) continue;
                numbers[Shifts[x] + source] = _algebra.Words.Length + words.Count;
                words.Add(source == _algebra.Vacuum ? _algebra.Words[x] : Word.Bracket(_algebra.Words, x, source));
            }
        }

        Combination<T> Image(int x, int source) => _algebra.InBasis(source)
            ? values[Shifts[x] + source]?.Renumber(numbers) ?? Combination<T>.Unit(numbers[Shifts[x] + source])
            : Combination<T>.Zero;

        var images = Enumerable.Range(0, Shifts.Length).Select(x => SourcesOf(x).Select(source => Image(x, source)).ToArray());
        bool[] inBasis = [.. Enumerable.Repeat(true, words.Count)];
        return new(below.Value.Presentation, below, _weight, [.. words], inBasis, isLast && words.Count > 0 ? null : [.. images]);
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

    private IEnumerable<int> SourcesOf(int generator)
    {
        var (first, count) = Sources(_algebra.Words[generator].Weight);
        return Enumerable.Range(first, count);
    }
}
