using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// A cheap proof that a model has no more automorphisms than those found, at a point where the leading part of its
/// <see cref="NormalForm"/> has a finite, transitive algebra. It spares most models the swell of a completion.
/// </summary>
/// <remarks>
/// The lightest part of an automorphism is one of the leading model, so it is fixed by its terms up to that model's top
/// weight. The jets of any weight from there on that are tangent to that weight thus bound the dimension, and so does their
/// nullity modulo a prime. Such a point is finitely nondegenerate, so it has as many automorphisms as a generic one.
/// </remarks>
/// <param name="Chart">The coordinates, with the point at 0.</param>
/// <param name="Heights">The right sides, which may hold v.</param>
/// <param name="Found">How many independent automorphisms are known at the point.</param>
[WorkKind("cr.jet-bound")]
internal sealed record JetBound(Chart Chart, Polynomial[] Heights, int Found) : WorkItem<bool>
{
    private const int WeightsToTry = 6;
    private const int MostUnknowns = 2_500;

    /// <summary>The same question at a point of a weighted homogeneous model with small, unrelated coordinates.</summary>
    public static JetBound AwayFromOrigin(CrModel model, int found, CancellationToken cancel)
    {
        var (chart, n) = (Chart.Identity(model.Chart.IsW, model.Chart.Parameters), model.Chart.Count);
        var defining = chart.Ws.ToDictionary(w => w, w => chart.Defining(w, model.Heights[w]));
        Substitution? point = null, offsets = null;

        Polynomial AtPoint(int variable)
        {
            var c = variable % n;
            if (chart.IsV(variable)) return point!.Apply(model.Heights[c], cancel);
            var value = new Gaussian(1 + c * c % 5, chart.IsW[c] ? 0 : 2 + c % 3);
            return Polynomial.Constant(variable < n ? value : value.Conjugate());
        }

        // The new y of a w is the linear part Σ G_c (y_c − point) of its equation, whose other terms are lighter.
        Polynomial Offset(int c)
        {
            var offset = chart.InRealVariables(c);
            if (!defining.TryGetValue(c, out var function)) return offset;
            foreach (var (other, slope) in chart.HolomorphicGradient(function, cancel).Components)
                if (other != c) offset -= point!.Apply(slope, cancel) * offsets!.Apply(Monomial.Of(other), cancel);
            return offset;
        }

        (point, offsets) = (new(AtPoint), new(Offset));
        var move = new Substitution(variable =>
        {
            var offset = offsets.Apply(Monomial.Of(variable % n), cancel);
            return AtPoint(variable) + (chart.IsW[variable % n], variable < n) switch
            {
                (true, true) => chart.RealPart(offset),
                (true, false) => chart.ImaginaryPart(offset),
                (false, true) => offset,
                (false, false) => offset.Conjugate(chart.Conjugates),
            };
        });
        var heights = Array.ConvertAll(model.Heights, _ => Polynomial.Zero);
        foreach (var (w, function) in defining) heights[w] = chart.Defining(w, move.Apply(function, cancel));
        return new(chart, heights, found);
    }

    public override bool Run(WorkContext work)
    {
        // The heights are in the chart's own coordinates, and a dimension does not depend on the user's.
        var chart = Chart.Identity(Chart.IsW, Chart.Parameters);
        if (NormalForm.Of(chart, Heights, new RationalScalars(work)) is not var (heights, leading)) return false;
        if (Witnesses.Find(new(leading), work) is not null) return false;

        // With a limit, the search for the leading model's algebra does not come back here.
        var algebra = new GradedSolver(leading, maxWeight: 2 * leading.TopWeight, method: null, work).Solve();
        if (algebra.Verdict.Argument != Argument.Transitive) return false;

        foreach (var top in Enumerable.Range(algebra.Weights![^1], WeightsToTry))
        {
            var ansatz = RealCoordinates.Ansatz(leading.Weights, -leading.TopWeight, top, work.Cancel);
            if (ansatz.Length > MostUnknowns) break;
            var series = CrModel.Series(chart, heights, leading.Weights, top + leading.TopWeight, work.Cancel);
            var tangency = new Tangency(series, chart.Ws, work.Cancel);
            if (Kernel.NullityBound(tangency.Defects(ansatz), work.Cancel) == Found) return true;
        }

        return false;
    }
}
