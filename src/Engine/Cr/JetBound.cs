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
        var (chart, n) = (model.Chart, model.Chart.Count);
        var own = Chart.Identity(chart.IsW, chart.Parameters);
        Substitution? point = null;
        point = new(variable => (C: variable % n, IsSecond: variable >= n) switch
        {
            (var w, true) when chart.IsW[w] => point!.Apply(model.Heights[w], cancel),
            var (c, isSecond) => Polynomial.Constant(new Gaussian(1 + c * c % 5, chart.IsW[c] ? 0 : (2 + c % 3) * (isSecond ? -1 : 1))),
        });

        // The new y of a w is the linear part Σ G_c (y_c − point) of its equation, whose other terms are in lighter coordinates.
        Substitution? offsets = null; // y − point, in the new z, u and v
        offsets = new(c => !chart.IsW[c] ? Polynomial.Variable(c) : own.HolomorphicGradient(own.Defining(c, model.Heights[c]), cancel).Components
            .Where(part => part.Coordinate != c)
            .Aggregate(own.InRealVariables(c), (rest, part) => rest - point.Apply(part.Value, cancel) * offsets!.Apply(Monomial.Of(part.Coordinate), cancel)));
        var move = new Substitution(variable =>
        {
            var (offset, isW) = (offsets.Apply(Monomial.Of(variable % n), cancel), chart.IsW[variable % n]);
            var half = offset * ((variable < n ? 1 : -Gaussian.I) * Rational.FromFraction(1, 2));
            var change = isW ? half + half.Conjugate(own.Conjugates) : variable < n ? offset : offset.Conjugate(own.Conjugates);
            return point.Apply(Monomial.Of(variable), cancel) + change;
        });
        Polynomial Height(int c) => own.Ws.Contains(c) ? own.Defining(c, move.Apply(own.Defining(c, model.Heights[c]), cancel)) : Polynomial.Zero;
        return new(own, [.. Enumerable.Range(0, n).Select(Height)], found);
    }

    public override bool Run(WorkContext work)
    {
        // In the chart's own coordinates a linear change mixes no weights.
        var chart = Chart.Identity(Chart.IsW, Chart.Parameters);
        int[] weights = [.. chart.UnitWeights.Select((unit, c) => chart.IsW[c] ? 2 * unit : unit)];
        var quadric = CrModel.Series(chart, Heights, weights, order: 2, work.Cancel);
        var bounding = new GradedSolver(new(chart, Array.ConvertAll(quadric.Heights, quadric.Truncation!.Apply), weights), null, null, work).Solve();
        if (!bounding.Verdict.IsComplete) return false;

        foreach (var top in Enumerable.Range(bounding.Weights![^1], WeightsToTry))
        {
            VectorField[] ansatz = [.. Enumerable.Range(-2, top + 3).SelectMany(weight => RealCoordinates.Ansatz(weights, weight, work.Cancel))];
            if (ansatz.Length > MostUnknowns) break;
            var tangency = new Tangency(CrModel.Series(chart, Heights, weights, top + 2, work.Cancel), chart.Ws, work.Cancel);
            if (Kernel.NullityBound(Array.ConvertAll(ansatz, tangency.Defect), work.Cancel) == Found) return true;
        }

        return false;
    }
}
