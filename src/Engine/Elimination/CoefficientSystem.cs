using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>The start of the Taylor series of a coefficient: Σ value·(t − centre)^powers.</summary>
internal sealed record TaylorPolynomial(
    DifferentialField Field, RationalFunction[] Centre, (Monomial Powers, RationalFunction Value)[] Terms);

/// <summary>
/// The linear equations that determine the coefficients of a function (Remark 3.3), completed. Unknown i is the composite
/// Fᵢ = fᵢ∘αᵢ, and the last unknown is the function 1. For the function 0 this is the system of Lemma 2.8.
/// </summary>
internal sealed record CoefficientSystem(Form Form, RationalFunction Function, DifferentialBasis Basis)
{
    /// <summary>Whether there is a solution: the equations do not imply 1 = 0.</summary>
    public bool IsConsistent => Basis.Rules.RuleFor(One) is null;

    public IEnumerable<LinearForm> Equations => Basis.Equations.Where(equation => equation.Leader.Unknown != One.Unknown);

    private Jet One => Basis.Space.Jet(Form.Summands.Length);

    public static CoefficientSystem Of(Form form, RationalFunction function, WorkContext work)
    {
        var (count, variables) = (form.Summands.Length, form.Field.Variables);
        var space = new JetSpace(form.Field, TermOrder.OfTiers(variables, [.. new int[count], 1]));
        var oneIsConstant = Enumerable.Range(0, variables)
            .Select(variable => space.Form((space.Jet(count, variable), RationalFunction.One)));
        LinearForm[] equations = [.. form.Constancy(space), form.SumLess(function, space), .. oneIsConstant];
        return new(form, function, Completion.Of(space, equations, work, certify: true));
    }

    /// <summary>Counts the derivatives of the coefficients that can be chosen freely at a point.</summary>
    public HilbertSeries Freedom(CancellationToken cancel) => Basis.Hilbert(Enumerable.Range(0, Form.Summands.Length), cancel);

    /// <summary>The known terms in the equations for one coefficient.</summary>
    public RationalFunction[] RightSides(int summand) =>
        [.. Equations.Where(equation => equation.Leader.Unknown == summand).Select(KnownTerm).Where(side => !side.IsZero)];

    /// <summary>The solution whose free derivatives are 0 at a regular point, and that point; null if none is found.</summary>
    public (Rational[] Point, TaylorPolynomial[] Coefficients)? Series(int order, CancellationToken cancel)
    {
        var given = Form.Summands.SelectMany(summand =>
            summand.Frame.Duals.SelectMany(dual => dual).Concat(summand.Arguments).Append(summand.Factor));
        IntegerPolynomial[] singular = [.. Denominator.Of(given.Append(Function)).Factors.Select(power => power.Factor)];
        if (PowerSeries.AtSimplePoint(Basis, singular) is not { } series) return null;
        var values = PointValues.At(Form.Field, series.Point);
        RationalFunction ValueOf(LinearForm derivative) => values.Field.Reduce(RationalFunction.SumOfProducts(
            [.. derivative.Terms.Select(term => (values.Of(term.Coefficient), KnownTerm(series.ValueOf(term.Jet, cancel))))]));
        return (series.Point, [.. Form.Summands.Select((summand, i) => new TaylorPolynomial(
            values.Field,
            Array.ConvertAll(summand.Arguments, values.Of),
            [.. TaylorOperators(i, order).Select(entry => (entry.Powers, ValueOf(entry.Operator)))]))]);
    }

    private RationalFunction KnownTerm(LinearForm form) =>
        form.Terms is [.., var (jet, coefficient)] && jet.Equals(One) ? coefficient : RationalFunction.Zero;

    /// <summary>∂^μ fᵢ/μ! in the derivatives of Fᵢ, by ascending order.</summary>
    private IEnumerable<(Monomial Powers, LinearForm Operator)> TaylorOperators(int summand, int order)
    {
        var (space, duals) = (Basis.Space, Form.Summands[summand].Frame.Duals);
        var pending = new Queue<(Monomial, int, LinearForm)>(
            [(Monomial.One, 0, space.Form((space.Jet(summand), RationalFunction.One)))]);
        while (pending.TryDequeue(out var next))
        {
            var (powers, last, derivative) = next;
            yield return (powers, derivative);
            for (var slot = last; slot < duals.Length && powers.Degree < order; slot++)
            {
                var scale = Rational.FromFraction(BigInteger.One, powers.Exponent(slot) + 1);
                var derived = Frame.Along(Array.ConvertAll(duals[slot], x => x * scale), derivative, space);
                pending.Enqueue((powers * Monomial.Of(slot), slot, derived));
            }
        }
    }
}
