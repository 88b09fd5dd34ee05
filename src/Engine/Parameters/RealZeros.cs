using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>What an equation says about real numbers, as far as a few exact tests show it.</summary>
internal static class RealZeros
{
    /// <summary>Polynomials with the same real zeros as one that is not constant: a, b for a² + b², and 1 for a² + 1.</summary>
    public static Polynomial[] Equations(Polynomial f) =>
        !f.IsReal ? [f.RealPart, f.ImaginaryPart]
        : f.Degree % 2 != 0 ? [f]
        : SquaredMonomials(f) ?? SquaredLinearForms(f) ?? DefiniteForm(f) ?? [f];

    /// <summary>The m, if f is a sum of multiples of m² that all have one sign.</summary>
    private static Polynomial[]? SquaredMonomials(Polynomial f)
    {
        List<Polynomial> roots = [];
        foreach (var (monomial, coefficient) in f.Terms)
        {
            if (coefficient.Re.Sign != f.Terms[0].Coefficient.Re.Sign) return null;
            var root = Monomial.One;
            foreach (var (variable, exponent) in monomial)
            {
                if (exponent % 2 != 0) return null;
                root *= Monomial.Of(variable);
            }

            roots.Add(Polynomial.Of(root, 1));
        }

        return [.. roots];
    }

    /// <summary>The linear forms that completing the squares of a quadratic gives, if all have one sign.</summary>
    private static Polynomial[]? SquaredLinearForms(Polynomial f)
    {
        if (f.Degree != 2) return null;
        List<Polynomial> roots = [];
        for (f = f.Normalised(); !f.IsConstant;)
        {
            var variable = f.Variables().Min;
            var slope = f.Derivative(variable);
            var curvature = slope.Derivative(variable).ConstantTerm;
            if (curvature.Re.Sign <= 0) return null;
            roots.Add(slope);
            f -= slope * slope * (curvature * 2).Inverse();
        }

        return f.ConstantTerm.Re.Sign switch { 0 => [.. roots], > 0 => [Polynomial.One], _ => null };
    }

    /// <summary>1 for a polynomial in one variable with no real root; the two variables for such a binary form.</summary>
    private static Polynomial[]? DefiniteForm(Polynomial f)
    {
        var variables = f.Variables();
        if (variables.Count > (f.Terms[^1].Monomial.Degree == f.Degree ? 2 : 1)) return null;
        var coefficients = new Rational[f.Degree + 1];
        foreach (var (monomial, coefficient) in f.Terms) coefficients[monomial.Exponent(variables.Min)] = coefficient.Re;
        if (coefficients[^1].IsZero || HasRoot(coefficients)) return null;
        return variables.Count == 1 ? [Polynomial.One] : [.. variables.Select(Polynomial.Variable)];
    }

    // Sturm's theorem: the sequence has more changes of sign at -∞ than at +∞.
    private static bool HasRoot(Rational[] f)
    {
        var (previous, current, roots) = (f, f.Skip(1).Select((coefficient, i) => coefficient * (i + 1)).ToArray(), 0);
        while (current.Length > 0)
        {
            if ((previous.Length - current.Length) % 2 != 0) roots += previous[^1].Sign * current[^1].Sign;
            (previous, current) = (current, NegatedRemainder(previous, current));
        }

        return roots > 0;
    }

    private static Rational[] NegatedRemainder(Rational[] dividend, Rational[] divisor)
    {
        var rest = Array.ConvertAll(dividend, coefficient => -coefficient);
        for (var shift = rest.Length - divisor.Length; shift >= 0; shift--)
        {
            var quotient = rest[shift + divisor.Length - 1] / divisor[^1];
            for (var i = 0; i < divisor.Length; i++) rest[shift + i] -= quotient * divisor[i];
        }

        return rest[..(Array.FindLastIndex(rest, coefficient => !coefficient.IsZero) + 1)];
    }
}
