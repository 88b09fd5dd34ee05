using System.Numerics;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// The leading associative words of relators that have no overlap, such as none or a single one. By Shirshov's composition
/// lemma these relators have no consequence but the evident ones, so every weight is known with no elimination.
/// </summary>
/// <remarks>
/// A word is a string with one character for each generator. The heaviest leads, and then the alphabetically first.
/// </remarks>
internal sealed class LeadingWords
{
    private const int MostLettersExpanded = 2_000_000;

    private readonly int[] _weights;
    private readonly HashSet<string> _words;
    private readonly int[] _lengths;

    private LeadingWords(int[] weights, HashSet<string> words) =>
        (_weights, _words, _lengths) = (weights, words, [.. words.Select(word => word.Length).Distinct()]);

    /// <summary>
    /// The leading words, if they have no overlap and the algebra is not abelian. It is then infinite, because its
    /// cohomological dimension is at most 2, while that of a finite algebra is its dimension.
    /// </summary>
    public static LeadingWords? Of(Presentation<RationalScalar> presentation, CancellationToken cancel)
    {
        var weights = presentation.Weights;
        if (weights.Length < 2 || Expand(presentation, cancel) is not { } polynomials) return null;
        string[] words = [.. polynomials.SelectMany(terms => terms.Keys).Distinct().OrderDescending(StringComparer.Ordinal)];
        var numbers = words.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var rules = new Rewriting<RationalScalar>(words.Length, _ => 0, RationalScalar.NewSummation(words.Length));
        HashSet<string> leaders = [];
        foreach (var terms in polynomials)
        {
            cancel.ThrowIfCancellationRequested();
            var rule = rules.Impose(
                Combination<RationalScalar>.Of(terms.Select(term => (numbers[term.Key], new RationalScalar(term.Value)))));
            if (rule is not null) leaders.Add(words[rule.Word]);
            else if (!presentation.IsHomogeneous) return null;
        }

        var found = new LeadingWords(weights, leaders);
        var mayBeAbelian = leaders.Any(word => word.Length == 1 || (word.Length == 2 && weights.Length == 2));
        return mayBeAbelian || found.Overlap() ? null : found;
    }

    public int Occurrences(string word)
    {
        var count = 0;
        var lookup = _words.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var length in _lengths)
        {
            for (var start = 0; start + length <= word.Length; start++)
                if (lookup.Contains(word.AsSpan(start, length))) count++;
        }

        return count;
    }

    /// <summary>
    /// The nonzero dimensions dₙ, by Witt's formula in the form Π (1 − tⁿ)^dₙ = 1 − Σ t^|x| + Σ t^|r| = 1 − c(t).
    /// </summary>
    /// <remarks>The logarithmic derivative gives pₙ = Σ k dₖ over the divisors k of n, where pₙ = n cₙ + Σ cₖ pₙ₋ₖ.</remarks>
    public IEnumerable<(int Weight, BigInteger Count)> Dimensions(int maxWeight)
    {
        var c = _weights.CountBy(weight => weight).ToDictionary();
        foreach (var weight in _words.Select(word => word.Sum(x => _weights[x]))) c[weight] = c.GetValueOrDefault(weight) - 1;
        var (p, fromDivisors) = (new BigInteger[maxWeight + 1], new BigInteger[maxWeight + 1]);
        for (var n = 1; n <= maxWeight; n++)
        {
            foreach (var (k, coefficient) in c) p[n] += coefficient * (k < n ? p[n - k] : k == n ? n : 0);
            var rest = p[n] - fromDivisors[n];
            if (rest.IsZero) continue;
            for (var multiple = 2 * n; multiple <= maxWeight; multiple += n) fromDivisors[multiple] += rest;
            yield return (n, rest / n);
        }
    }

    /// <summary>The heaviest part of each relator in the free associative algebra; none if that is too long to write.</summary>
    private static Dictionary<string, Rational>[]? Expand(Presentation<RationalScalar> presentation, CancellationToken cancel)
    {
        List<Dictionary<string, Rational>> expansions = [];
        long letters = 0;
        foreach (var word in presentation.Words)
        {
            cancel.ThrowIfCancellationRequested();
            Dictionary<string, Rational> terms = word.IsGenerator ? new() { [$"{(char)word.Left}"] = 1 } : [];
            expansions.Add(terms);
            if (word.IsGenerator) continue;
            foreach (var (u, a) in expansions[word.Left])
            {
                foreach (var (v, b) in expansions[word.Right])
                {
                    if ((letters += 2 * (u.Length + v.Length)) > MostLettersExpanded) return null;
                    Add(terms, u + v, a * b);
                    Add(terms, v + u, -a * b);
                }
            }
        }

        return Array.ConvertAll(presentation.Relators, relator =>
        {
            var (terms, weight) = (new Dictionary<string, Rational>(), presentation.WeightOf(relator));
            foreach (var (word, scalar) in relator.Terms.Where(term => presentation.Words[term.Word].Weight == weight))
                foreach (var (u, a) in expansions[word]) Add(terms, u, a * scalar.Value);
            return terms;
        });
    }

    private static void Add(Dictionary<string, Rational> terms, string word, Rational scalar) =>
        terms[word] = terms.GetValueOrDefault(word) + scalar;

    /// <summary>Whether one word holds another, or ends as one begins.</summary>
    private bool Overlap()
    {
        var beginnings = _words.SelectMany(word => Enumerable.Range(1, word.Length - 1).Select(length => word[..length]))
            .ToHashSet();
        return _words.Any(word => Occurrences(word) > 1
            || Enumerable.Range(1, word.Length - 1).Any(start => beginnings.Contains(word[start..])));
    }
}
