namespace Prolong.Engine.Lie.Presentations;

/// <summary>Some words, by their numbers in a table that holds their parts too. Their text may be far longer.</summary>
internal sealed record WordList(Word[] Table, int[] Numbers)
{
    public int Count => Numbers.Length;

    public static WordList Of(Word[] words) => new(words, [.. Enumerable.Range(0, words.Length)]);

    /// <summary>Whether its first words are those of another list, however the two tables number them.</summary>
    public bool StartsWith(WordList other)
    {
        bool AreEqual(Word x, Word y) => x.IsGenerator || y.IsGenerator
            ? x.IsGenerator == y.IsGenerator && x.Left == y.Left
            : AreEqual(Table[x.Left], other.Table[y.Left]) && AreEqual(Table[x.Right], other.Table[y.Right]);

        return Count >= other.Count && Numbers.Zip(other.Numbers, (i, j) => AreEqual(Table[i], other.Table[j])).All(same => same);
    }
}
