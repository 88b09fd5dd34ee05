using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// A model with x and conj x taken as independent, in rational coordinates: z, conj z and one for each w. That one is y
/// if the equations can be solved for conj y, which makes holomorphic functions simplest, and else it is Re y.
/// </summary>
internal sealed class Complexification
{
    private readonly Polynomial[] _heights;
    private readonly int[] _variables; // the chart's variable for each symbol of the field before I
    private readonly Substitution _change;
    private readonly Dictionary<int, RationalFunction> _values = [];

    private Complexification(Chart chart, Polynomial[] heights, bool isSolvedForConjugates)
    {
        (Chart, _heights) = (chart, heights);
        int[] coordinates = [.. chart.Ws, .. chart.Zs, .. chart.Zs.Select(z => chart.Count + z)];
        _variables = [.. coordinates, .. Enumerable.Range(0, chart.Parameters)];
        var names = Array.ConvertAll(_variables, variable => $"t{variable}");
        Field = DifferentialField.Of(names[..coordinates.Length], names[coordinates.Length..]);

        // To solve for conjugates, the variables of u and v are taken over by y and conj y.
        _change = new(variable =>
        {
            var w = variable % chart.Count;
            if (!isSolvedForConjugates || !chart.IsW[w] || w < chart.Parameters) return Polynomial.Variable(variable);
            var (y, conjugate) = (Polynomial.Variable(w), Polynomial.Variable(chart.Count + w));
            return (chart.IsV(variable) ? (conjugate - y) * Gaussian.I : y + conjugate) * Rational.FromFraction(1, 2);
        });
    }

    public Chart Chart { get; }

    /// <summary>The functions on the model. Its variables are one for each w, then the z's, then their conjugates.</summary>
    public DifferentialField Field { get; }

    /// <summary>The chart's variable for each variable and parameter of the field.</summary>
    public IReadOnlyList<int> Variables => _variables;

    /// <summary>
    /// None unless the equations can be solved in turn, each linearly. A weighted homogeneous model's always can.
    /// </summary>
    public static Complexification? Of(Chart chart, Polynomial[] heights) =>
        ((bool[])[true, false]).Select(way => new Complexification(chart, heights, way))
            .FirstOrDefault(attempt => attempt.SolvingOrder() is not null);

    /// <summary>A function of z, conj z, u and v, on the model.</summary>
    public RationalFunction Evaluate(Polynomial real, CancellationToken cancel)
    {
        if (_values.Count == 0) Solve(cancel);
        return Value(_change.Apply(real, cancel), cancel);
    }

    /// <summary>A function and its conjugate, on the model.</summary>
    public RationalFunction[] EvaluatePair(Polynomial real, CancellationToken cancel) =>
        [Evaluate(real, cancel), Evaluate(real.Conjugate(Chart.Conjugates), cancel)];

    /// <summary>For one w, the G_c and conj G_c of its tangency equation Σ G_c Xᶜ = Σ conj(G_c Xᶜ).</summary>
    public (int Coordinate, RationalFunction[] Pair)[] Conormal(int w, CancellationToken cancel)
    {
        var gradient = Chart.HolomorphicGradient(Chart.Defining(w, _heights[w]), cancel);
        return Array.ConvertAll(gradient.Components, part => (part.Coordinate, EvaluatePair(part.Value, cancel)));
    }

    /// <summary>
    /// Some functions times their common denominator, in the chart's variables. The last is the denominator itself.
    /// </summary>
    public Polynomial[] WithoutDenominators(RationalFunction[] functions)
    {
        var common = RationalFunction.Of(Denominator.Of(functions).Expand());
        return [.. functions.Append(RationalFunction.One).Select(function => Field.Multiply(function, common))
            .Select(whole => Field.ToPolynomial(whole.Numerator).Rename(_variables) * whole.Content)];
    }

    private Polynomial Equation(int w) => _change.Apply(Chart.Defining(w, _heights[w]), CancellationToken.None);

    private List<int>? SolvingOrder()
    {
        var open = Chart.Ws.ToDictionary(w => Chart.Count + w, Equation);
        List<int> order = [];
        bool IsReady(int unknown) =>
            open[unknown].Collect(open.ContainsKey).Keys.All(part => part.IsOne || part == Monomial.Of(unknown));
        while (open.Keys.FirstOrDefault(IsReady, -1) is >= 0 and var next)
        {
            open.Remove(next);
            order.Add(next);
        }

        return open.Count == 0 ? order : null;
    }

    private void Solve(CancellationToken cancel)
    {
        foreach (var (symbol, variable) in _variables.Index()) _values[variable] = RationalFunction.Variable(symbol);
        foreach (var unknown in SolvingOrder()!)
        {
            var parts = Equation(unknown - Chart.Count).Collect(variable => variable == unknown);
            var constant = Value(parts.GetValueOrDefault(Monomial.One, Polynomial.Zero), cancel);
            _values[unknown] = -Field.Divide(constant, Value(parts[Monomial.Of(unknown)], cancel));
        }
    }

    private RationalFunction Value(Polynomial polynomial, CancellationToken cancel)
    {
        List<RationalFunction> terms = [];
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            cancel.ThrowIfCancellationRequested();
            var term = Field.Constant(coefficient);
            foreach (var (variable, exponent) in monomial) term = Field.Multiply(term, Field.Power(_values[variable], exponent));
            terms.Add(term);
        }

        return Field.Reduce(RationalFunction.Sum([.. terms]));
    }
}
