using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// A cheap proof that a model has no more automorphisms than those found, at a point where its tangent quadric has a
/// finite algebra. It spares most models of no special symmetry the completion, whose coefficients swell.
/// </summary>
/// <remarks>
/// Give each z weight 1 and each w weight 2. The lightest part of an automorphism is one of the quadric, so it is fixed by
/// its terms up to the quadric's top weight. The jets of any weight from there on that are tangent to that weight thus
/// bound the dimension, and so does their nullity modulo a prime. Such a point has as many automorphisms as a generic one.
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
        // In the chart's own coordinates a linear change mixes no weights.
        var chart = Chart.Identity(Chart.IsW, Chart.Parameters);
        int[] weights = [.. chart.UnitWeights.Select((unit, c) => chart.IsW[c] ? 2 * unit : unit)];
        var series = CrModel.Series(chart, Heights, weights, order: 2, work.Cancel);
        var quadric = new CrModel(chart, Array.ConvertAll(series.Heights, series.Truncation!.Apply), weights);
        var bounding = new GradedSolver(quadric, maxWeight: null, method: null, work).Solve();
        if (!bounding.Verdict.IsComplete) return false;

        foreach (var top in Enumerable.Range(bounding.Weights![^1], WeightsToTry))
        {
            var ansatz = RealCoordinates.Ansatz(weights, -2, top, work.Cancel);
            if (ansatz.Length > MostUnknowns) break;
            var tangency = new Tangency(CrModel.Series(chart, Heights, weights, top + 2, work.Cancel), chart.Ws, work.Cancel);
            if (Kernel.NullityBound(Array.ConvertAll(ansatz, tangency.Defect), work.Cancel) == Found) return true;
        }

        return false;
    }
}
