using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// Finds a holomorphic field X that is tangent to a model as a complex field, or proves that there is none. With one,
/// f X is an automorphism for every holomorphic f.
/// </summary>
/// <remarks>
/// Solve the equations as conj y = Σ Θ_α(x) conj(z)^α. Such an X is one that annihilates every Θ_α, so it exists exactly
/// when their Jacobian is nowhere of full rank (Stanton 1996). A point of full rank and a witness are sought in turns.
/// </remarks>
[WorkKind("cr.degeneracy")]
internal sealed record FindDegenerateField(Shared<CrModel> Model) : WorkItem<VectorField?>
{
    public override bool IsSmall => Model.Value.Weights.Length < 20;

    public override VectorField? Run(WorkContext work)
    {
        var model = Model.Value;
        var chart = model.Chart;
        Substitution? solved = null; // z, u and v in terms of x and conj z; u = y − i v, and v = Φ
        solved = new((variable, cancel) =>
            !chart.IsW[variable % chart.Count] ? Polynomial.Variable(variable)
            : variable >= chart.Count ? solved!.Apply(model.Heights[variable - chart.Count], cancel)
            : chart.Forms[variable] - solved!.Apply(Monomial.Of(chart.Count + variable), cancel) * Gaussian.I);
        IEnumerable<Polynomial> Thetas(int w) => (chart.Forms[w] - solved.Apply(Monomial.Of(chart.Count + w), work.Cancel) * (2 * Gaussian.I))
            .Collect(variable => variable >= chart.Count).Values;

        var ws = chart.Ws.OrderBy(w => model.Weights[w]).ToArray();
        for (var attempt = 0; ; attempt++)
        {
            // Each later equation adds at least its own w to the rank, so the first few often settle it.
            var bound = new Invariants.RankBound(chart.Count, attempt, work.Cancel);
            for (var used = 1; used <= ws.Length; used++)
            {
                foreach (var theta in Thetas(ws[used - 1])) bound.Add(theta);
                if (bound.Rank == chart.Zs.Length + used) return null;
            }

            var weight = attempt - model.TopWeight;
            if (Invariants.Annihilators([.. ws.SelectMany(Thetas)], model.Weights, weight, work) is [_, ..] found)
                return Level.SpannedBy(weight, found, work.Cancel).Fields[0];
        }
    }
}

/// <summary>
/// Finds a holomorphic polynomial h of one positive weight that is real on a model. With one, hᵐ times the Euler field is
/// an automorphism for every m. A model is minimal exactly when no weight of a w has one (Bloom and Graham 1977).
/// </summary>
[WorkKind("cr.real-function")]
internal sealed record FindRealFunction(Shared<CrModel> Model, int Weight) : WorkItem<Polynomial?>
{
    public override bool IsSmall => Weight <= 4;

    public override Polynomial? Run(WorkContext work)
    {
        var monomials = WeightedMonomials.OfWeight(Weight, Model.Value.Weights, work.Cancel);
        var kernel = Kernel.OfColumns(new ImaginaryParts(Model.Value.Chart).OfHolomorphic(Model.Value, monomials, work.Cancel), work);
        if (Subspace.SpanOf(kernel, work.Cancel).Basis is not [var first, ..]) return null;
        var function = new PolynomialBuilder();
        foreach (var (index, value) in first.Primitive()) function.Add(monomials[index / 2], RealCoordinates.Coefficient(index, value));
        return function.Build();
    }
}
