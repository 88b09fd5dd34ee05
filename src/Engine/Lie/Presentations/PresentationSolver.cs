using System.Numerics;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>Finds the algebra of a presentation, or its part up to where the run must stop.</summary>
/// <param name="MaxWeight">The last weight.</param>
/// <param name="MaxDimension">If there is one, the run also stops after the weight at which the basis passes it.</param>
/// <param name="Certify">Whether to stay with fractions however long they grow.</param>
internal sealed record PresentationSolver(int MaxWeight, int? MaxDimension, bool Certify)
{
    /// <summary>The most words for which a part of an algebra comes with its commutators.</summary>
    private const int LargestPartialTable = 100;

    /// <summary>The most words that are listed where a formula counts them.</summary>
    private const int LongestList = 100_000;

    /// <summary>Once fractions pass this many bits, their length doubles or more with each weight.</summary>
    private const int LongestFraction = 256;

    /// <summary>
    /// As <see cref="Construct"/>, but by formula where that is possible, and modulo a prime where fractions swell.
    /// </summary>
    public PresentedAlgebra<RationalScalar> Solve(Presentation<RationalScalar> presentation, WorkContext work)
    {
        if (LeadingWords.Of(presentation, work.Cancel) is { } leaders) return Count(presentation, leaders, work);
        if (Certify || !presentation.IsHomogeneous) return Construct(presentation, work);
        var construction = new Construction<RationalScalar>(presentation, work);
        construction.Advance(MaxWeight, algebra => HasRoom(algebra.Dimension) && !IsSwollen(algebra), LargestPartialTable);
        var exact = Describe(construction, work);
        if (exact.Weight is not { } last || last == MaxWeight || !HasRoom(exact.Basis.Count)) return exact;

        // Ranks can only fall modulo a prime, so its words span, and its counts are upper bounds. It gives no table.
        var modular = Construct(Reduce(presentation), work);
        return modular.Extent != Extent.Finite && modular.Basis.StartsWith(exact.Basis)
            ? exact with { Weight = modular.Weight, ExactThrough = last, Grading = modular.Grading, Basis = modular.Basis }
            : Finish(construction, work);
    }

    public PresentedAlgebra<T> Construct<T>(Presentation<T> presentation, WorkContext work) where T : struct, IScalar<T> =>
        Finish(new Construction<T>(presentation, work), work);

    /// <summary>Whether fractions have grown long, in a part that holds every generator and is too large for a table.</summary>
    private static bool IsSwollen(PartialAlgebra<RationalScalar> algebra) =>
        algebra.Dimension > LargestPartialTable
        && algebra.Weight >= algebra.Presentation.Weights.Max()
        && algebra.Levels[^1].Rules.Any(rules => rules.Bits > LongestFraction);

    private static Presentation<Residue> Reduce(Presentation<RationalScalar> presentation)
    {
        var relators = presentation.Relators
            .Select(relator => new SparseVector(relator.Words, Array.ConvertAll(relator.Scalars, x => x.Value)).Primitive())
            .Select(integers => integers.Entries.Select(term => (term.Index, Residue.Of(term.Value.Numerator))));
        return new(presentation.Generators, presentation.Words, [.. relators.Select(Combination<Residue>.Of)]);
    }

    private PresentedAlgebra<RationalScalar> Count(
        Presentation<RationalScalar> presentation, LeadingWords leaders, WorkContext work)
    {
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

        if (!isFree && total <= LargestPartialTable)
            return Construct(presentation, work) with { Extent = Extent.Infinite, ExactThrough = null };
        var last = HasRoom(total) ? MaxWeight : grading[^1].Weight;
        var table = basis is HallBasis hall && total <= LargestPartialTable
            ? Tabulate(hall.Words, last, hall.Bracket, work)
            : null;
        return new(Extent.Infinite, last, null, [.. grading], WordList.Of([.. basis.Words]), [], table);
    }

    private PresentedAlgebra<T> Finish<T>(Construction<T> construction, WorkContext work) where T : struct, IScalar<T>
    {
        construction.Advance(MaxWeight, algebra => HasRoom(algebra.Dimension), LargestPartialTable);
        return Describe(construction, work);
    }

    private PresentedAlgebra<T> Describe<T>(Construction<T> construction, WorkContext work) where T : struct, IScalar<T>
    {
        work.Phase = "commutator table";
        var algebra = construction.Algebra;
        var last = construction.NextWeight is { } next ? Math.Min(MaxWeight, next - 1) : (int?)null;
        var (basis, action) = (algebra.Basis(), new AdjointAction<T>(algebra, work.Cancel));
        var places = new int[algebra.Words.Length];
        for (var place = 0; place < basis.Length; place++) places[basis[place]] = place;
        var dependent = Enumerable.Range(0, algebra.Presentation.Generators)
            .Where(x => algebra.Words[x].Weight <= algebra.Weight && !algebra.HasGenerator(x));
        TableEntry<T>[] Table() => Tabulate(
            Array.ConvertAll(basis, word => algebra.Words[word]),
            last ?? int.MaxValue,
            (i, j) => action.Bracket(basis[i], basis[j]).Renumber(places),
            work);
        return new(
            last is null ? Extent.Finite : Extent.Undecided,
            last,
            last is null || algebra.Presentation.IsHomogeneous ? null : 0,
            [.. algebra.Levels.Skip(1).Select(level => (level.Weight, Count: (BigInteger)level.InBasis.Count(true)))
                .Where(level => level.Count > 0)],
            new(algebra.Words, basis),
            [.. dependent.Select(x => (x, action.Bracket(x, algebra.Vacuum).Renumber(places)))],
            last is null || basis.Length <= LargestPartialTable ? Table() : null);
    }

    private static TableEntry<T>[] Tabulate<T>(
        IReadOnlyList<Word> basis, int maxWeight, Func<int, int, Combination<T>> bracket, WorkContext work)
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
