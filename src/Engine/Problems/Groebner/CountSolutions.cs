using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Groebner;

/// <summary>For the leaders of each of some bases, the size of the set of complex solutions, in words.</summary>
[WorkKind("groebner.count")]
internal sealed record CountSolutions(Monomial[][] Bases, int Variables) : WorkItem<string[]>
{
    // A Hilbert series is taken to cost the square of the number of leaders.
    private const long CostOfItem = 50_000;

    public override bool IsSmall => Bases.Sum(Cost) < CostOfItem;

    public static IEnumerable<string> Of(IEnumerable<Monomial[]> bases, int variables, WorkContext work) =>
        work.RunAll(Batches.Cut(bases, Cost, CostOfItem).Select(batch => new CountSolutions(batch, variables)))
            .SelectMany(batch => batch);

    public override string[] Run(WorkContext work) => Array.ConvertAll(Bases, leaders =>
    {
        if (leaders is [{ IsOne: true }]) return "no solution";
        if (Variables > Cone.MaxAxes)
            return $"{(leaders.Count(leader => leader.Count == 1) == Variables ? "finitely" : "infinitely")} many solutions";
        var exponents = leaders.Select(leader => Enumerable.Range(0, Variables).Select(leader.Exponent).ToArray());
        var series = HilbertSeries.Of(new(Variables, exponents), work.Cancel);
        return series.Total is { } count
            ? $"{count} solution{(count.IsOne ? "" : "s")}"
            : $"solutions of dimension {series.Pole}";
    });

    private static long Cost(Monomial[] leaders) => (long)leaders.Length * leaders.Length;
}
