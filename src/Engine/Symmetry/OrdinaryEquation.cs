using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>The constant Centre, or the pair Centre ± i√Square.</summary>
internal sealed record Exponent(RationalFunction Centre, RationalFunction Square)
{
    public static Exponent Zero { get; } = new(RationalFunction.Zero, RationalFunction.Zero);
}

/// <summary>
/// The equation Σ c_j ∂ʲf = 0 in one variable z that one component of every solution of a finite system obeys. Its local
/// exponents tell which closed forms can occur. Only those of degree 1 or 2 over the constants are found.
/// </summary>
internal sealed class OrdinaryEquation(DifferentialField field, int z, (int Order, RationalFunction Coefficient)[] terms)
{
    // An equation whose elimination grows past this is given up: it is only a source of guesses.
    private const int LargestSize = 5000;

    public int Variable => z;

    public int Order => terms[^1].Order;

    private RationalFunction Unknown { get; } = RationalFunction.Variable(field.Symbols);

    /// <summary>The first linear relation among the normal forms of the derivatives of a component.</summary>
    public static OrdinaryEquation? Of(
        DifferentialBasis basis, Dictionary<Jet, int> parametric, int component, int z, CancellationToken cancel)
    {
        var (space, count) = (basis.Space, parametric.Count);
        var span = new LinearIdeal(space.Field, 2 * count + 1, cancel);
        var derivative = space.Form((space.Jet(component), RationalFunction.One));
        for (var order = 0; ; order++, derivative = space.Derivative(derivative, z))
        {
            derivative = basis.NormalForm(derivative, cancel);
            var rest = span.Remainder(derivative.Terms.Select(term => (parametric[term.Jet], term.Coefficient))
                .Append((count + order, RationalFunction.One)));
            if (rest.Size > LargestSize) return null;
            if (rest.Leader.Unknown >= count)
            {
                var coefficients = space.Field.Cleared(Array.ConvertAll(rest.Terms, term => term.Coefficient));
                return new(space.Field, z, [.. rest.Terms.Select(term => term.Jet.Unknown - count).Zip(coefficients)]);
            }

            span.Add(rest);
        }
    }

    /// <summary>The λ of solutions like exp(λ zᵐ/m) at infinity, from the edge of the Newton polygon with that slope.</summary>
    public IEnumerable<Exponent> Exponentials(int m) =>
        Roots(Edge(m - 1).Select(term => term.Coefficient * field.Power(Unknown, term.Order)));

    /// <summary>The ρ of solutions like z^ρ at infinity.</summary>
    public IEnumerable<Exponent> Growth() => Roots(Edge(-1).Select(term => term.Coefficient * Falling(term.Order)));

    /// <summary>The ρ of solutions like f^ρ near f = 0: the roots of the indicial equation.</summary>
    public IEnumerable<Exponent> Near(IntegerPolynomial factor)
    {
        var f = RationalFunction.Of(factor);
        var (monic, slope) = (field.Divide(f, f.LeadingCoefficient(z)), f.Derivative(z));
        var parts = Array.ConvertAll(terms, term =>
        {
            var (excess, unit) = (-term.Order, term.Coefficient.Numerator);
            for (; unit.DivideBy(factor) is { } quotient; excess++) unit = quotient;
            var lowest = RationalFunction.Of(unit) * term.Coefficient.Content;
            return (Excess: excess, Term: lowest * field.Power(slope, term.Order) * Falling(term.Order));
        });
        var least = parts.Min(part => part.Excess);
        return Roots(parts.Where(part => part.Excess == least).Select(part => field.Modulo(field.Reduce(part.Term), monic, z)));
    }

    private IEnumerable<(int Order, RationalFunction Coefficient)> Edge(int slope)
    {
        int Weight((int Order, RationalFunction Coefficient) term) => term.Coefficient.Numerator.Degree(z) + slope * term.Order;
        var highest = terms.Max(Weight);
        return terms.Where(term => Weight(term) == highest).Select(term => (term.Order, term.Coefficient.LeadingCoefficient(z)));
    }

    private RationalFunction Falling(int order) =>
        Enumerable.Range(0, order).Aggregate(RationalFunction.One, (product, k) => product * (Unknown - (Rational)k));

    private IEnumerable<Exponent> Roots(IEnumerable<RationalFunction> summands)
    {
        foreach (var (factor, _) in field.Reduce(RationalFunction.Sum([.. summands])).Factor())
        {
            var polynomial = field.Reduce(RationalFunction.Of(factor));
            var degree = polynomial.Numerator.Degree(field.Symbols);
            if (degree is 0 or > 2 || field.ArgumentsOf(polynomial).Any(symbol => symbol < field.Variables)) continue;
            var monic = field.Divide(polynomial, polynomial.LeadingCoefficient(field.Symbols));
            var centre = monic.CoefficientOf(field.Symbols, degree - 1) * Rational.FromFraction(-1, degree);
            var square = degree == 1 ? RationalFunction.Zero : monic.CoefficientOf(field.Symbols, 0) - centre * centre;
            yield return new(centre, field.Reduce(square));
        }
    }
}
