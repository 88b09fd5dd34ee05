namespace Prolong.Engine.Problems.Syntax;

internal static class Spelling
{
    /// <summary>The end of a message about an unknown word: the nearest known one if it is close, else all of them.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> known)
    {
        const int MostListed = 12;
        var nearest = known.Where(other => Math.Abs(other.Length - word.Length) <= 2).MinBy(other => Distance(word, other));
        if (nearest is not null && Distance(word, nearest) <= Math.Min(2, word.Length / 2)) return $"did you mean '{nearest}'?";
        return known.Count == 0
            ? "none is declared"
            : $"expected one of {string.Join(", ", known.Take(MostListed))}{(known.Count > MostListed ? ", ..." : "")}";
    }

    // Levenshtein's distance, blind to letter case.
    private static int Distance(string left, string right)
    {
        var costs = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = costs[0]++;
            for (var j = 1; j <= right.Length; j++)
            {
                var replace = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(right[j - 1]) ? 0 : 1);
                (diagonal, costs[j]) = (costs[j], Math.Min(replace, Math.Min(costs[j], costs[j - 1]) + 1));
            }
        }

        return costs[^1];
    }
}
