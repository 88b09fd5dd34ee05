using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Catlin's multitype of a hypersurface, as weights with that of w equal to 1, and the weight bound that it gives.
/// </summary>
/// <remarks>
/// If the leading part of Im w = P for the multitype weights is holomorphically nondegenerate, each automorphism has a term
/// of multitype weight at most 1 (Kolář, Meylan and Zaitsev 2014). That bounds its weight in the model's own grading,
/// by the weight of w when the two gradings agree.
/// </remarks>
internal sealed record Multitype(Rational[] Weights, int WeightBound)
{
    private const int RankAttempts = 3;

    /// <summary>
    /// None unless the given coordinates can be shown to be multitype coordinates with a nondegenerate leading part.
    /// </summary>
    public static Multitype? Of(CrModel model, Scalars scalars)
    {
        var chart = model.Chart;
        if (chart.Ws is not [var w]) return null;
        var mixed = model.Heights[w]
            .Keep(m => chart.Geometric(m)[0].Variable < chart.Count && m[m.Count - 1].Variable >= chart.Count);
        if (LeastWeights(mixed, chart) is not { } weights) return null;
        var leading = mixed.Keep(monomial => WeightOf(monomial, weights).IsOne);
        var unit = weights.Aggregate(Rational.One, (content, weight) => Rational.Gcd(content, weight));
        if (unit.Denominator > ushort.MaxValue) return null;
        var whole = Array.ConvertAll(weights, weight => (int)(weight / unit).Numerator);
        var coefficients = Coefficients(leading, chart);
        var ranks = Enumerable.Range(0, RankAttempts).Select(attempt => scalars.JacobianRank(coefficients, chart, attempt));
        if (!ranks.Contains(chart.Zs.Length)) return null;
        if (whole.Distinct().Any(level => level > 0 && CanBeLowered(leading, chart, whole, level, scalars))) return null;

        weights[w] = 1;
        var stretch = chart.Zs.Append(w).Max(c => model.Weights[c] / weights[c]);
        var bound = chart.Zs.Append(w).Max(c => stretch * (1 + weights[c]) - model.Weights[c]);
        return new(weights[chart.Parameters..], (int)(bound.Numerator / bound.Denominator));
    }

    /// <summary>
    /// Kolář's algorithm (2010) without its changes of coordinates: give all remaining variables the least common weight
    /// that keeps every term at weight 1 or more, and fix it for the variables of the terms that reach exactly 1.
    /// </summary>
    private static Rational[]? LeastWeights(Polynomial mixed, Chart chart)
    {
        var weights = new Rational[chart.Count];
        while (chart.Zs.Any(z => weights[z].IsZero))
        {
            var open =
                from term in mixed.Terms.ToArray()
                let missing = 1 - WeightOf(term.Monomial, weights)
                where missing.Sign > 0
                let free = chart.Geometric(term.Monomial).Keep(variable => weights[variable % chart.Count].IsZero)
                group free by missing / free.Degree;
            if (open.MaxBy(terms => terms.Key) is not { } tightest) return null;
            foreach (var monomial in tightest)
                foreach (var (variable, _) in monomial) weights[variable % chart.Count] = tightest.Key;
        }

        return weights;
    }

    /// <summary>
    /// Whether a change of coordinates frees the terms in the variables of one weight and heavier from one of that weight.
    /// It does exactly when a field of the opposite weight annihilates them and does not vanish at 0.
    /// </summary>
    private static bool CanBeLowered(Polynomial leading, Chart chart, int[] weights, int level, Scalars scalars)
    {
        var heavy = Array.ConvertAll(weights, weight => weight >= level ? weight : 0);
        bool IsLight(int variable) => heavy[variable % heavy.Length] == 0;
        var terms = leading.Keep(monomial => chart.Geometric(monomial).Keep(IsLight).IsOne);
        return scalars.Annihilators(Coefficients(terms, chart), heavy, -level).Any(field => !chart.VanishesAtOrigin(field));
    }

    private static Polynomial[] Coefficients(Polynomial real, Chart chart) =>
        [.. real.Collect(variable => variable >= chart.Count).Values];

    private static Rational WeightOf(Monomial monomial, Rational[] weights)
    {
        var weight = Rational.Zero;
        foreach (var (variable, exponent) in monomial) weight += exponent * weights[variable % weights.Length];
        return weight;
    }
}
