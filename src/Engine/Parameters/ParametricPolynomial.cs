using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

internal sealed record ParametricTerm(Monomial Monomial, Polynomial Coefficient);

/// <summary>
/// A polynomial by descending monomials in the variables, numbered from 0, with coefficients in the parameters.
/// </summary>
internal sealed record ParametricPolynomial(ParametricTerm[] Terms)
{
    public static ParametricPolynomial One { get; } = new([new(Monomial.One, Polynomial.One)]);

    public Monomial Leader => Terms[0].Monomial;

    /// <summary>The leading coefficient.</summary>
    public Polynomial Initial => Terms[0].Coefficient;

    public Polynomial this[Monomial monomial] =>
        Array.Find(Terms, term => term.Monomial == monomial)?.Coefficient ?? Polynomial.Zero;

    /// <summary>Collects a polynomial whose first variables are the parameters.</summary>
    public static ParametricPolynomial Of(Polynomial polynomial, int parameters, TermOrder order)
    {
        int[] lowered = [.. Enumerable.Range(-parameters, parameters + order.Variables)];
        var terms = parameters == 0
            ? Array.ConvertAll(
                polynomial.Terms.ToArray(), term => new ParametricTerm(term.Monomial, Polynomial.Constant(term.Coefficient)))
            : [.. polynomial.Collect(variable => variable >= parameters).Select(
                term => new ParametricTerm(term.Key.Rename(lowered), term.Value))];
        Array.Sort(terms, (x, y) => order.Compare(y.Monomial, x.Monomial));
        return new(terms);
    }
}
