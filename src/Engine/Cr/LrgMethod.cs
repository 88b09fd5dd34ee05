using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The route of Sabzevari, Hashemi, M.-Alizadeh and Merker (2014): expand the tangency equations in z and conj z, complete
/// the linear system for the coefficients, and solve the canonical basis. The paper bounds the degree in z by hand. Here
/// the expansion stops at the weight that is sought, and the argument for completeness says when that is enough.
/// </summary>
internal sealed class LrgMethod(CrModel model, WorkContext work) : ILevelSource
{
    /// <summary>The last expansion, which holds all lighter fields too, and its basis.</summary>
    public (TangencyExpansion Expansion, DifferentialBasis Basis)? Steps { get; private set; }

    public IEnumerable<Level> Solve(int lowest, int highest)
    {
        work.Phase = $"expanding the tangency equations to weight {highest}";
        var expansion = new TangencyExpansion(model, highest, work.Cancel);
        var basis = Completion.Of(expansion.Space, expansion.Equations, work, certify: true);
        Steps = (expansion, basis);
        work.Phase = "solving the canonical basis";
        var uses = Uses(expansion, basis);
        return Enumerable.Range(lowest, highest - lowest + 1).Select(weight => new Level(weight, Solutions(expansion, uses, weight)));
    }

    /// <summary>For each unknown and conjugate, its terms in the basis without denominators, as polynomials in the chart's u's.</summary>
    private ILookup<int, (int Equation, Jet Jet, Polynomial Coefficient)> Uses(TangencyExpansion expansion, DifferentialBasis basis) => basis.Equations
        .SelectMany((equation, number) => expansion.Space.WithoutDenominators(equation).Terms.Select(term =>
            (number, term.Jet, expansion.Space.Field.ToPolynomial(term.Coefficient.Numerator).Rename(model.Chart.Ws) * term.Coefficient.Content)))
        .ToLookup(use => use.Jet.Unknown);

    /// <summary>The polynomial solutions of one weight. A field is held with the number of each unknown as a coordinate.</summary>
    private VectorField[] Solutions(TangencyExpansion expansion, ILookup<int, (int Equation, Jet Jet, Polynomial Coefficient)> uses, int weight)
    {
        var (chart, scalars, sum) = (model.Chart, new RationalScalars(work), new VectorFieldBuilder(work.Cancel));
        int[] us = [.. model.Weights.Select((own, c) => chart.IsW[c] ? own : 0)];
        VectorField[] ansatz = [.. expansion.Unknowns.SelectMany((unknown, number) => RealCoordinates.Multiples(
            new([(number, Polynomial.One)]),
            WeightedMonomials.OfWeight(expansion.WeightOf(unknown, weight), us, work.Cancel)))];

        var solutions = scalars.Vanishing(ansatz, candidate =>
        {
            var (unknown, function) = candidate.Components[0];
            foreach (var (equation, jet, coefficient) in uses[2 * unknown].Concat(uses[2 * unknown + 1]))
            {
                var value = jet.Unknown % 2 == 0 ? function : function.Conjugate(chart.Conjugates);
                sum[equation].AddProduct(coefficient, chart.Ws.Zip(jet.Orders, Enumerable.Repeat).SelectMany(run => run).Aggregate(value, (f, u) => f.Derivative(u)));
            }

            return sum.Build();
        });

        var inUserCoordinates = new Substitution(y => chart.Forms[y]);
        return scalars.Basis(Array.ConvertAll(solutions, solution =>
        {
            foreach (var (unknown, function) in solution.Components)
            {
                var (coordinate, power) = expansion.Unknowns[unknown];
                sum.Add(chart.Directions[coordinate] * inUserCoordinates.Apply(function * Polynomial.Of(power, 1), work.Cancel), 1);
            }

            return sum.Build();
        }));
    }
}
