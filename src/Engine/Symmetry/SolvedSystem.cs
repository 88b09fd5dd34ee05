using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// An equation as a monic polynomial in one derivative. Only an equation that stands alone has a degree above 1.
/// </summary>
internal sealed record SolvedEquation(Jet Leader, RationalFunction Monic);

/// <summary>Equations that are solved for distinct derivatives, and the restriction of functions to their manifold.</summary>
/// <param name="jets">The coordinates.</param>
/// <param name="isProlonged">Whether the derivatives of the equations count too. A single equation needs none.</param>
/// <param name="cancel">Stops a restriction.</param>
internal sealed class SolvedSystem(JetCoordinates jets, bool isProlonged, CancellationToken cancel)
{
    private readonly List<SolvedEquation> _equations = [];
    private readonly Dictionary<Jet, RationalFunction> _values = [];

    public IReadOnlyList<SolvedEquation> Equations => _equations;

    private DifferentialField Field => jets.Field;

    /// <summary>Adds an equation, and takes out those whose leaders it rewrites.</summary>
    public List<SolvedEquation> Add(SolvedEquation equation)
    {
        var superseded = _equations.FindAll(other => equation.Leader.Divides(other.Leader));
        _equations.RemoveAll(superseded.Contains);
        _equations.Add(equation);
        _values.Clear();
        return superseded;
    }

    /// <summary>The function of the free coordinates that agrees with the given one on the manifold.</summary>
    /// <exception cref="DivideByZeroException">Its denominator vanishes there.</exception>
    public RationalFunction Restrict(RationalFunction f)
    {
        cancel.ThrowIfCancellationRequested();
        if (_equations is [var only] && DegreeOf(only) > 1) return Field.Modulo(f, only.Monic, jets.SymbolOf(only.Leader));
        var principal = f.Symbols().Where(symbol => jets.JetAt(symbol) is { } jet && EquationFor(jet) is not null).ToHashSet();
        return principal.Count == 0 ? f : f.Denominator.Factors.Aggregate(
            Substitute(f.Top(), principal),
            (quotient, power) =>
                Field.Multiply(quotient, Field.Power(Substitute(power.Factor.ToPolynomial(), principal), -power.Exponent)));
    }

    /// <summary>What an equation says that its leader, or a derivative of that, equals.</summary>
    public RationalFunction ValueBy(SolvedEquation equation, Jet jet)
    {
        if (jet.Equals(equation.Leader)) return Restrict(jets.Variable(jet) - equation.Monic);
        var variable = jet.Orders.AsSpan().CommonPrefixLength(equation.Leader.Orders);
        var lower = jet.Lower(variable);
        return Restrict(
            jets.TotalDerivative(EquationFor(lower) == equation ? ValueOf(lower) : ValueBy(equation, lower), variable));
    }

    public string Format(SolvedEquation equation)
    {
        var power = Field.Power(jets.Variable(equation.Leader), DegreeOf(equation));
        return $"{jets.Format(power)} = {jets.Format(Restrict(power))}";
    }

    private int DegreeOf(SolvedEquation equation) => equation.Monic.Numerator.Degree(jets.SymbolOf(equation.Leader));

    private SolvedEquation? EquationFor(Jet jet) =>
        _equations.Find(equation => isProlonged ? equation.Leader.Divides(jet) : equation.Leader.Equals(jet));

    private RationalFunction ValueOf(Jet jet) =>
        _values.TryGetValue(jet, out var known) ? known : _values[jet] = ValueBy(EquationFor(jet)!, jet);

    private RationalFunction Substitute(Polynomial polynomial, HashSet<int> principal)
    {
        List<(RationalFunction, RationalFunction)> products = [];
        foreach (var (monomial, coefficient) in polynomial.Collect(principal.Contains))
        {
            var value = RationalFunction.One;
            foreach (var (symbol, exponent) in monomial) value *= Field.Power(ValueOf(jets.JetAt(symbol)!), exponent);
            products.Add((RationalFunction.Of(coefficient), value));
        }

        return Field.Reduce(RationalFunction.SumOfProducts([.. products]));
    }
}
