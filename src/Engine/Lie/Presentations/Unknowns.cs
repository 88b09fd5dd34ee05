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
        var (words, presentation) = (_algebra.Words, _algebra.Presentation);
        Dictionary<long, int> widths = [];
        foreach (var (x, source) in Pairs()) widths[DegreeOf(x, source)] = widths.GetValueOrDefault(DegreeOf(x, source)) + 1;

        OrderedDictionary<long, (List<int> Laws, List<int> Elements)> blocks = [];
        void Gather(int law, int sample, int weight)
        {
            var (first, count) = Sources(weight);
            for (var element = first; element < first + count; element++)
            {
                var degree = DegreeOf(sample, element);
                if (!_algebra.InBasis(element) || (law < 0 && element == _algebra.Vacuum)) continue;
                if (!widths.ContainsKey(degree) && _algebra.Multiplicity(degree) == 0) continue;
                if (!blocks.TryGetValue(degree, out var block)) blocks[degree] = block = ([], []);
                block.Laws.Add(law);
                block.Elements.Add(element);
            }
        }

        // The relators come first, because their identities are short and often leave nothing for the others to do.
        foreach (var (r, relator) in presentation.Relators.Index()) Gather(r, relator.Words[0], presentation.WeightOf(relator));
        for (var x = 0; x < presentation.Generators; x++) Gather(~x, x, words[x].Weight);
        return blocks.Select(block => new Block(
            widths.GetValueOrDefault(block.Key) + _algebra.Multiplicity(block.Key),
            [.. block.Value.Laws],
            [.. block.Value.Elements]));
    }

    /// <summary>The level whose words are the unknowns that no rule replaces.</summary>
    public Level<T> Settle(IEnumerable<Rule<T>> rules, Shared<Level<T>> below)
    {
        var (values, numbers) = (new Combination<T>?[End], Enumerable.Range(0, End).ToArray());
        foreach (var (word, value) in rules) values[word] = value;
        List<Word> words = [];
        foreach (var (x, source) in Pairs().Where(pair => values[Shifts[pair.Generator] + pair.Source] is null))
        {
            numbers[Shifts[x] + source] = _algebra.Words.Length + words.Count;
            words.Add(source == _algebra.Vacuum ? _algebra.Words[x] : Word.Bracket(_algebra.Words, x, source));
        }

        Combination<T> Image(int x, int source) => _algebra.InBasis(source)
            ? values[Shifts[x] + source]?.Renumber(numbers) ?? Combination<T>.Unit(numbers[Shifts[x] + source])
            : Combination<T>.Zero;

        var images = Enumerable.Range(0, Shifts.Length).Select(x => SourcesOf(x).Select(source => Image(x, source)).ToArray());
        return new(below.Value.Presentation, below, _weight, [.. words], [.. words.Select(_ => true)], [.. images]);
    }

    private (int First, int Count) Sources(int step) => _algebra.WordsOfWeight(_weight - step);

    private IEnumerable<int> SourcesOf(int generator)
    {
        var (first, count) = Sources(_algebra.Words[generator].Weight);
        return Enumerable.Range(first, count);
    }

    private IEnumerable<(int Generator, int Source)> Pairs() =>
        _order.SelectMany(x => SourcesOf(x).Where(_algebra.InBasis).Select(source => (x, source)));

    private long DegreeOf(int left, int right) => unchecked(_algebra.Words[left].Degree + _algebra.Words[right].Degree);
}
