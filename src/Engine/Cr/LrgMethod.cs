using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// The route of Sabzevari, Hashemi, M.-Alizadeh and Merker (2014): expand the tangency equations in z and conj z, complete
/// the linear system for the coefficients, and solve the canonical basis. The paper bounds the degree in z by hand. Here
/// the expansion stops at the weight that is sought, and the argument for completeness says when that is enough.
/// </summary>
internal sealed class LrgMethod(CrModel model, Scalars scalars) : ILevelSource
{
    private readonly CancellationToken _cancel = scalars.Work.Cancel;

    /// <summary>The last expansion, which holds all lighter fields too, and its basis.</summary>
    public (TangencyExpansion Expansion, DifferentialBasis Basis)? Steps { get; private set; }

    public IEnumerable<Level> Solve(int lowest, int highest)
    {
        var work = scalars.Work;
        work.Phase = $"expanding the tangency equations to weight {highest}";
        var expansion = new TangencyExpansion(model, highest, work);
        work.Phase = $"completing {expansion.Equations.Length} equations, for weight {highest}";
        var basis = scalars.Complete(expansion.Space, expansion.Equations);
        Steps = (expansion, basis);
        work.Phase = "solving the canonical basis";
        var uses = Uses(basis, expansion.Variables).ToLookup(use => use.Jet.Unknown / 2);
        return Enumerable.Range(lowest, highest - lowest + 1).Select(weight => Solutions(expansion, uses, weight));
    }

    private static IEnumerable<Use> Uses(DifferentialBasis basis, int[] variables) =>
        from equation in basis.Equations.Index()
        from term in basis.Space.WithoutDenominators(equation.Item).Terms
        let numerator = basis.Space.Field.ToPolynomial(term.Coefficient.Numerator)
        select new Use(equation.Index, term.Jet, numerator.Rename(variables) * term.Coefficient.Content);

    /// <summary>The polynomial solutions of one weight. Each is held as a field whose coordinates are the unknowns.</summary>
    private Level Solutions(TangencyExpansion expansion, ILookup<int, Use> uses, int weight)
    {
        var ansatz =
            from unknown in expansion.Unknowns.Index()
            let monomials = expansion.MonomialsOf(unknown.Item, weight, _cancel)
            from candidate in RealCoordinates.Multiples(new([(unknown.Index, Polynomial.One)]), monomials)
            select candidate;
        var solutions = scalars.Vanishing([.. ansatz], candidate => Substitute(candidate, uses));
        return new(weight, scalars.Basis(Array.ConvertAll(solutions, solution => ToField(solution, expansion))));
    }

    /// <summary>The value of each equation of the basis at some functions.</summary>
    private VectorField Substitute(VectorField functions, ILookup<int, Use> uses)
    {
        var (chart, values) = (model.Chart, new VectorFieldBuilder(_cancel));
        foreach (var (unknown, function) in functions.Components)
        {
            foreach (var (equation, jet, coefficient) in uses[unknown])
            {
                var derivative = jet.Unknown % 2 == 0 ? function : function.Conjugate(chart.Conjugates);
                foreach (var (u, order) in chart.Ws.Zip(jet.Orders))
                    for (var i = 0; i < order; i++) derivative = derivative.Derivative(u);
                values[equation].AddProduct(coefficient, derivative);
            }
        }

        return values.Build();
    }

    private VectorField ToField(VectorField functions, TangencyExpansion expansion)
    {
        var (sum, inUserCoordinates) = (new VectorFieldBuilder(_cancel), new Substitution(y => model.Chart.Forms[y]));
        foreach (var (unknown, function) in functions.Components)
        {
            var (coordinate, power) = expansion.Unknowns[unknown];
            var component = inUserCoordinates.Apply(function * Polynomial.Of(power, 1), _cancel);
            sum.Add(model.Chart.Directions[coordinate] * component, 1);
        }

        return sum.Build();
    }

    /// <summary>A term of the basis without denominators. Its coefficient is in the u's and the parameters.</summary>
    private sealed record Use(int Equation, Jet Jet, Polynomial Coefficient);
}
