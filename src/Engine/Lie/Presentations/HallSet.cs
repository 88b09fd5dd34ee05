using System.Runtime.InteropServices;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>Words of the free Lie algebra by ascending weight, each a generator or an admissible pair of earlier ones.</summary>
internal abstract class HallSet(int[] weights, CancellationToken cancel)
{
    private readonly List<Word> _words = [];
    private readonly OrderedDictionary<int, int[]> _levels = [];

    /// <summary>A generator has its number in the presentation; the parts of a bracket have theirs in this list.</summary>
    public IReadOnlyList<Word> Words => _words;

    /// <summary>Adds the words of a weight, after those of every lower weight that has any.</summary>
    public void Grow(int weight)
    {
        var first = _words.Count;
        for (var x = 0; x < weights.Length; x++)
            if (weights[x] == weight) Offer(Word.Generator(x, weight));
        foreach (var (lower, lefts) in _levels)
        {
            if (!_levels.TryGetValue(weight - lower, out var rights)) continue;
            foreach (var left in lefts)
            {
                cancel.ThrowIfCancellationRequested();
                foreach (var right in rights) Offer(Word.Bracket(CollectionsMarshal.AsSpan(_words), left, right));
            }
        }

        _levels[weight] = [.. Enumerable.Range(first, _words.Count - first)];
    }

    /// <summary>Whether a word belongs. If it does, it becomes the next one.</summary>
    protected abstract bool Admit(Word word);

    private void Offer(Word word)
    {
        if (Admit(word)) _words.Add(word);
    }
}

/// <summary>Hall's basis of a free Lie algebra, ordered by weight: [u, v] with u &lt; v, and u ≥ v₁ if v = [v₁, v₂].</summary>
internal sealed class HallBasis(int[] weights, CancellationToken cancel) : HallSet(weights, cancel)
{
    private readonly Dictionary<(int, int), Combination<RationalScalar>> _brackets = [];
    private Summation<RationalScalar>? _sum;

    /// <summary>[u, v] in the basis, which must be grown to its weight and is not grown afterwards.</summary>
    /// <remarks>For u &lt; v₁, both pairs on the right of [u, [v₁, v₂]] = [v₁, [u, v₂]] − [v₂, [u, v₁]] lie above u.</remarks>
    public Combination<RationalScalar> Bracket(int u, int v)
    {
        if (u >= v) return u == v ? Combination<RationalScalar>.Zero : Bracket(v, u).Times(-RationalScalar.One);
        if (_brackets.TryGetValue((u, v), out var known)) return known;
        var sum = _sum ??= RationalScalar.NewSummation(Words.Count);
        var (mark, (v1, v2, _, _)) = (sum.Mark, Words[v]);
        foreach (var (word, scalar) in Bracket(u, v2).Terms) sum.Add(Bracket(v1, word), scalar);
        foreach (var (word, scalar) in Bracket(u, v1).Terms) sum.Add(Bracket(v2, word), -scalar);
        return _brackets[(u, v)] = sum.Since(mark);
    }

    protected override bool Admit(Word word)
    {
        if (word.IsGenerator) return true;
        var (u, v, _, _) = word;
        return u < v && (Words[v].IsGenerator || u >= Words[v].Left)
            && _brackets.TryAdd((u, v), Combination<RationalScalar>.Unit(Words.Count));
    }
}

/// <summary>The Lyndon words that hold no leading word of a Gröbner-Shirshov basis, in their standard bracketing.</summary>
internal sealed class LyndonBasis(int[] weights, LeadingWords leaders, CancellationToken cancel) : HallSet(weights, cancel)
{
    private readonly List<string> _letters = [];

    protected override bool Admit(Word word)
    {
        var (u, v, _, _) = word;
        if (!word.IsGenerator && (!Precedes(u, v) || (!Words[u].IsGenerator && Precedes(Words[u].Right, v)))) return false;
        var letters = word.IsGenerator ? $"{(char)u}" : _letters[u] + _letters[v];
        if (leaders.Occurrences(letters) > 0) return false;
        _letters.Add(letters);
        return true;
    }

    private bool Precedes(int u, int v) => string.CompareOrdinal(_letters[u], _letters[v]) < 0;
}
