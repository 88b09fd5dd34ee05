using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Groebner;

/// <summary>From the leaders of a basis, the size of the set of complex solutions, in words.</summary>
[WorkKind("groebner.count")]
internal sealed record CountSolutions(Monomial[] Leaders, int Variables) : WorkItem<string>
{
    public override bool IsSmall => Leaders.Length < 200;

    public override string Run(WorkContext work)
    {
        if (Leaders is [{ IsOne: true }]) return "no solution";
        var isFinite = Leaders.Count(leader => leader.Count == 1) == Variables;
        if (Variables > Cone.MaxAxes) return $"{(isFinite ? "finitely" : "infinitely")} many solutions";
        var exponents = Array.ConvertAll(Leaders, leader => Enumerable.Range(0, Variables).Select(leader.Exponent).ToArray());
        if (!isFinite) return $"solutions of dimension {Variables - Transversal.Least(exponents, work.Cancel)}";
        var count = HilbertSeries.Of(new(Variables, exponents), work.Cancel).Multiplicity;
        return $"{count} solution{(count.IsOne ? "" : "s")}";
    }
}
