using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>What some blocks of identities give. A coordinator hands the values on without opening them.</summary>
/// <param name="Words">The unknowns and the basis words that are replaced.</param>
/// <param name="Values">Theirs, block by block; none if only the words are wanted.</param>
/// <param name="Bits">The length of the longest scalar in them.</param>
internal sealed record RuleSet<T>(int[] Words, Parcel<BlockValues<T>[]>? Values, long Bits) where T : struct, IScalar<T>
{
    /// <param name="blocks">The rules of each block, with their final values.</param>
    /// <param name="wordCount">More than the number of any word.</param>
    public static RuleSet<T> Of(Rule<T>[][] blocks, int wordCount)
    {
        var (places, bits) = (new int[wordCount], 0L);
        var rules = blocks.SelectMany(block => block);
        foreach (var rule in rules)
            foreach (ref readonly var scalar in rule.Value.Scalars.AsSpan()) bits = Math.Max(bits, T.BitLength(scalar));
        var values = Array.ConvertAll(blocks, block => BlockValues<T>.Of(block, places));
        return new([.. rules.Select(rule => rule.Word)], values, bits);
    }

    /// <summary>The rules, with new numbers for the words in their values. Those must keep the order.</summary>
    public IEnumerable<Rule<T>> Rules(Converter<int, int> number) => Words.Zip(
        Values?.Value.SelectMany(block => block.Renumber(number)) ?? Words.Select(_ => Combination<T>.Zero),
        (word, value) => new Rule<T>(word, value));
}

/// <summary>
/// Combinations of the words of one degree. These are scattered over a level, so each is named by its place among them, which
/// packs far better.
/// </summary>
internal sealed record BlockValues<T>(int[] Words, Combination<T>[] Values) where T : struct, IScalar<T>
{
    /// <param name="rules">Those of the block.</param>
    /// <param name="places">Room for a number for each word. It is all zero before and after.</param>
    public static BlockValues<T> Of(Rule<T>[] rules, int[] places)
    {
        var support = Support.Tally(rules, rule => rule.Value.Words, places);
        Support.Number(support, places);
        var values = Array.ConvertAll(rules, rule => rule.Value.Renumber(places));
        foreach (var word in support) places[word] = 0;
        return new([.. support], values);
    }

    public Combination<T>[] Renumber(Converter<int, int> number)
    {
        var numbers = Array.ConvertAll(Words, number);
        return Array.ConvertAll(Values, value => value.Renumber(numbers));
    }
}
