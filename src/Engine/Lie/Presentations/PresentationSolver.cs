using System.Numerics;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>Finds the algebra of a presentation, or its part up to where the run must stop.</summary>
/// <param name="Names">Those of the generators.</param>
/// <param name="MaxWeight">The last weight.</param>
/// <param name="MaxDimension">If there is one, the run also stops after the weight at which the basis passes it.</param>
internal sealed record PresentationSolver(string[] Names, int MaxWeight, int? MaxDimension)
{
    /// <summary>The most words for which a part of an algebra comes with its commutators.</summary>
    public const int LargestPartialTable = 100;

    /// <summary>The most words that are listed where a formula counts them.</summary>
    public const int LongestList = 100_000;

    /// <summary>Each word in the input syntax.</summary>
    public static string[] Spell(IReadOnlyList<Word> words, string[] names)
    {
        var texts = new string[words.Count];
        foreach (var (i, word) in words.Index()) texts[i] = word.IsGenerator ? names[word.Left] : $"[{texts[word.Left]},{texts[word.Right]}]";
        return texts;
    }

    /// <summary>As <see cref="Construct"/>, but by formula where the relators have no overlap.</summary>
    public PresentedAlgebra<RationalScalar> Solve(Presentation<RationalScalar> presentation, WorkContext work)
    {
        if (LeadingWords.Of(presentation, work.Cancel) is not { } leaders) return Construct(presentation, work);
        var (isFree, weights, total) = (presentation.Relators.Length == 0, presentation.Weights, BigInteger.Zero);
        HallSet basis = isFree ? new HallBasis(weights, work.Cancel) : new LyndonBasis(weights, leaders, work.Cancel);
        List<(int Weight, BigInteger Count)> grading = [];
        foreach (var (weight, count) in leaders.Dimensions(MaxWeight).TakeWhile(_ => HasRoom(total)))
        {
            work.ThrowIfCancelled();
            work.Phase = $"weight {weight}";
            grading.Add((weight, count));
            if ((total += count) <= LongestList) basis.Grow(weight);
        }

        if (!isFree && total <= LargestPartialTable) return Construct(presentation, work) with { Extent = Extent.Infinite };
        var last = HasRoom(total) ? MaxWeight : grading[^1].Weight;
        var table = basis is HallBasis hall && total <= LargestPartialTable ? Tabulate(hall.Words, last, hall.Bracket, work) : null;
        return new(Extent.Infinite, last, [.. grading], Spell(basis.Words, Names), [], table);
    }

    public PresentedAlgebra<T> Construct<T>(Presentation<T> presentation, WorkContext work) where T : struct, IScalar<T>
    {
        var construction = new Construction<T>(presentation, work);
        construction.Advance(MaxWeight, algebra => HasRoom(algebra.Dimension));
        work.Phase = "commutator table";
        var algebra = construction.Algebra;
        var last = construction.NextWeight is { } next ? Math.Min(MaxWeight, next - 1) : (int?)null;
        var (basis, places) = (algebra.Basis.ToArray(), new int[algebra.Words.Length]);
        foreach (var (place, word) in basis.Index()) places[word] = place;
        var (words, action) = (Array.ConvertAll(basis, word => algebra.Words[word]), new AdjointAction<T>(algebra, work.Cancel));
        var dependent = Enumerable.Range(0, presentation.Generators)
            .Except(words.Where(word => word.IsGenerator).Select(word => word.Left))
            .Where(x => algebra.Words[x].Weight <= algebra.Weight);
        var texts = Spell(algebra.Words, Names);
        return new(
            last is null ? Extent.Finite : presentation.IsHomogeneous ? Extent.ExactSoFar : Extent.BoundedSoFar,
            last,
            [.. words.CountBy(word => word.Weight).Select(level => (level.Key, (BigInteger)level.Value))],
            Array.ConvertAll(basis, word => texts[word]),
            [.. dependent.Select(x => (x, action.Bracket(x, algebra.Vacuum).Renumber(places)))],
            last is null || basis.Length <= LargestPartialTable
                ? Tabulate(words, last ?? int.MaxValue, (i, j) => action.Bracket(basis[i], basis[j]).Renumber(places), work)
                : null);
    }

    private static TableEntry<T>[] Tabulate<T>(IReadOnlyList<Word> basis, int maxWeight, Func<int, int, Combination<T>> bracket, WorkContext work)
        where T : struct, IScalar<T>
    {
        List<TableEntry<T>> table = [];
        for (var i = 0; i < basis.Count; i++)
        {
            work.ThrowIfCancelled();
            for (var j = i + 1; j < basis.Count && basis[i].Weight + basis[j].Weight <= maxWeight; j++)
                if (bracket(i, j) is { IsZero: false } value) table.Add(new(i, j, value));
        }

        return [.. table];
    }

    private bool HasRoom(BigInteger dimension) => MaxDimension is not { } most || dimension <= most;
}
