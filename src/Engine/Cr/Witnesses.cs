using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The two reasons for a weighted homogeneous model to have infinitely many automorphisms. With neither, it has not.
/// </summary>
internal static class Witnesses
{
    /// <summary>The weights at which <see cref="RealFunction"/> decides whether a model is minimal (Bloom and Graham).</summary>
    public static IEnumerable<int> WeightsToTry(CrModel model) => model.Chart.Ws.Select(w => model.Weights[w]).Distinct().Order();

    /// <summary>
    /// A holomorphic polynomial h that is real on the model, if no lighter one is. Then hᵐ times the Euler field is an
    /// automorphism.
    /// </summary>
    public static Verdict? RealFunction(CrModel model, int weight, Scalars scalars)
    {
        var cancel = scalars.Work.Cancel;
        var monomials = model.Translations.Monomials(weight, [], cancel);
        var function = scalars.FirstVanishing(monomials, h => model.Chart.ImaginaryPart(model.Restrict(h, cancel)));
        return function is null ? null : new(Argument.NotMinimal, Function: function);
    }

    /// <summary>
    /// A holomorphic field X that is tangent as a complex field. Then f X is an automorphism for every holomorphic f.
    /// </summary>
    /// <remarks>
    /// Solve the equations as conj y = Σ Θ_α(x) conj(z)^α. Such an X is one that annihilates every Θ_α, so it exists exactly
    /// when their Jacobian is nowhere of full rank. A point of full rank and a witness are sought in turns.
    /// </remarks>
    public static Verdict? DegenerateField(CrModel model, Scalars scalars)
    {
        var (chart, cancel) = (model.Chart, scalars.Work.Cancel);
        Substitution? solved = null; // z, u and v in terms of x and conj z; u = y − i v, and v = Φ
        solved = new(variable =>
            !chart.IsW[variable % chart.Count] ? Polynomial.Variable(variable)
            : variable >= chart.Count ? solved!.Apply(model.Heights[variable - chart.Count], cancel)
            : chart.Forms[variable] - solved!.Apply(Monomial.Of(chart.Count + variable), cancel) * Gaussian.I);
        Polynomial Conjugate(int w) => chart.Forms[w] - solved.Apply(Monomial.Of(chart.Count + w), cancel) * (2 * Gaussian.I);
        IEnumerable<Polynomial> Thetas(int w) => Conjugate(w).Collect(variable => variable >= chart.Count).Values;

        var ws = chart.Ws.OrderBy(w => model.Weights[w]).ToArray();
        for (var attempt = 0; ; attempt++)
        {
            // Each later equation adds at least its own w to the rank, so the first few often settle it.
            for (var used = 0; used < ws.Length;)
            {
                used = Math.Min(2 * used + 1, ws.Length);
                if (scalars.JacobianRank(ws[..used].SelectMany(Thetas), chart, attempt) == chart.Zs.Length + used) return null;
            }

            if (scalars.Annihilators(ws.SelectMany(Thetas), model.Weights, attempt - model.TopWeight) is [_, ..] found)
                return new(Argument.Degenerate, Field: scalars.Basis(found)[0]);
        }
    }

    /// <summary>Both searches for a model with no parameters, as work items.</summary>
    public static Verdict? Find(Shared<CrModel> model, WorkContext work)
    {
        work.Phase = "minimality and nondegeneracy";
        var verdicts = work.RunAll(WeightsToTry(model.Value).Select(weight => new Search(model, weight)));
        return verdicts.OfType<Verdict>().FirstOrDefault() ?? work.Run(new Search(model, null));
    }

    /// <summary>The search for a real function of a weight, or with no weight for a degenerate field.</summary>
    [WorkKind("cr.witness", version: 2)]
    private sealed record Search(Shared<CrModel> Model, int? Weight) : WorkItem<Verdict?>
    {
        public override bool IsSmall => Weight <= 4 || Model.Value.Weights.Length < 20;

        public override Verdict? Run(WorkContext work)
        {
            var (model, scalars) = (Model.Value, new RationalScalars(work));
            if (Weight is not { } weight) return DegenerateField(model, scalars);

            // Nearly every model is minimal, which one prime shows.
            var monomials = model.Translations.Monomials(weight, [], work.Cancel);
            var columns = new ImaginaryParts(model.Chart).OfHolomorphic(model, monomials, work.Cancel);
            return Kernel.NullityBound([.. columns], work.Cancel) == 0 ? null : RealFunction(model, weight, scalars);
        }
    }
}
