using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>The weights for which a model is homogeneous.</summary>
internal static class ModelWeights
{
    private const int MaxBranches = 2_000;

    /// <summary>
    /// A term of the equation of a w, in holomorphic or real variables, that does not have the weight of that w.
    /// </summary>
    public static (int W, Monomial Term)? Misfit(Chart chart, Polynomial[] heights, int[] weights)
    {
        int[] doubled = [.. weights, .. weights];
        foreach (var (w, term) in Terms(chart, heights))
            if (term.Weight(doubled) != weights[w]) return (w, term);
        return null;
    }

    /// <summary>
    /// Weight 1 for every z if that will do; otherwise the positive integers of least sum, and among those the ones with
    /// the lightest heaviest z. None if no weights up to <paramref name="limit"/> fit.
    /// </summary>
    public static int[]? Find(Chart chart, Polynomial[] heights, int limit)
    {
        if (WithUnitZs(chart, heights, limit) is { } simple && Misfit(chart, heights, simple) is null) return simple;

        var n = chart.Count;
        var conditions = Terms(chart, heights).Select(entry =>
        {
            List<(int, Rational)> entries = [(entry.W, -1)];
            foreach (var (variable, exponent) in entry.Term) entries.Add((variable % n, exponent));
            return SparseVector.FromEntries(entries);
        });
        var equations = Subspace.SpanOf(conditions.Distinct(), CancellationToken.None).Basis;
        if (equations.Length == n - chart.Parameters) return null;

        // One more unknown, at a cost too small to outweigh any weight, bounds every z.
        var bounds = chart.Zs.Select(z => SparseVector.FromEntries([(z, -1), (n, 1)]));
        SparseVector[] cone = [.. equations, .. equations.Select(row => -row), .. bounds];
        var cheapest = IntegerProgram.CheapestPositivePoint(cone, [.. Enumerable.Repeat<Rational>(limit, n), 1], MaxBranches);
        return cheapest is null || cheapest.Max() > limit
            ? null
            : [.. chart.UnitWeights.Select((unit, c) => unit * (int)cheapest[c].Numerator)];
    }

    /// <summary>Gives each w the weight of one term of its equation, once the variables of that term have theirs.</summary>
    private static int[]? WithUnitZs(Chart chart, Polynomial[] heights, int limit)
    {
        var n = chart.Count;
        int[] weights = [.. Enumerable.Range(0, 2 * n).Select(variable => chart.IsW[variable % n] ? 0 : 1)];
        for (var progress = true; progress;)
        {
            progress = false;
            foreach (var w in chart.Ws.Where(w => weights[w] == 0))
            {
                var term = heights[w].IsZero ? chart.Forms[w].Keep(x => x[0].Variable != w) : heights[w];
                if (!term.IsZero && !chart.Geometric(term.Terms[0].Monomial).Keep(variable => weights[variable] == 0).IsOne)
                    continue;
                var weight = term.IsZero ? 1 : term.Terms[0].Monomial.Weight(weights);
                if (weight > limit) return null;
                weights[w] = weights[n + w] = (int)weight;
                progress = true;
            }
        }

        return chart.Ws.Any(w => weights[w] == 0) ? null : weights[..n];
    }

    private static IEnumerable<(int W, Monomial Term)> Terms(Chart chart, Polynomial[] heights)
    {
        foreach (var w in chart.Ws)
        {
            foreach (var part in (Polynomial[])[chart.Forms[w], heights[w]])
                for (var i = 0; i < part.Count; i++) yield return (w, chart.Geometric(part.Terms[i].Monomial));
        }
    }
}
