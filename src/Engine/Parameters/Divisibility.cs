using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>Factors over Q of polynomials over Q(i). What needs no factoring does not load FLINT.</summary>
internal static class Divisibility
{
    /// <summary>
    /// The distinct factors of a nonzero polynomial: irreducible ones over Q, and what is left if it is not real.
    /// </summary>
    public static Polynomial[] Factors(Polynomial polynomial)
    {
        if (polynomial.Degree <= 1) return polynomial.IsConstant ? [] : [polynomial.Normalised()];
        if (polynomial.IsReal && IsPlainlyIrreducible(polynomial)) return [polynomial.Normalised()];
        if (polynomial.IsReal) return [.. polynomial.Factor().Select(power => power.Factor)];
        var real = CommonFactor([polynomial]);
        var rest = Quotient(polynomial, real);
        return rest.IsConstant ? Factors(real) : [.. Factors(real), rest.Normalised()];
    }

    /// <summary>The greatest real polynomial that divides them all. One of them is not zero.</summary>
    public static Polynomial CommonFactor(IEnumerable<Polynomial> polynomials)
    {
        Polynomial? common = null;
        var parts = polynomials.SelectMany(f => f.IsReal ? [f] : (Polynomial[])[f.RealPart, f.ImaginaryPart]);
        foreach (var part in parts.Where(part => !part.IsZero).OrderBy(part => part.Degree).ThenBy(part => part.Count))
        {
            common = common?.Gcd(part) ?? part;
            if (common.IsConstant) return Polynomial.One;
        }

        return common!;
    }

    /// <summary>Two nonzero polynomials without their greatest common divisor over Q(i).</summary>
    /// <remarks>FLINT finds its real factors. If there is another, its norm divides numerator · conj(denominator).</remarks>
    public static (Polynomial Numerator, Polynomial Denominator) Cancel(
        Polynomial numerator, Polynomial denominator, Strata strata)
    {
        var common = CommonFactor([numerator, denominator]);
        (numerator, denominator) = (Quotient(numerator, common), Quotient(denominator, common));
        if (numerator.IsReal && denominator.IsReal) return (numerator, denominator);
        var conjugate = Conjugate(denominator);
        var norm = CommonFactor([numerator * conjugate, denominator * conjugate]);
        if (norm.Degree == CommonFactor([denominator]).Degree) return (numerator, denominator);

        // The relations u·numerator = v·denominator are the multiples of one, which is the fraction in lowest terms.
        var count = Math.Max(numerator.Variables().Max, denominator.Variables().Max) + 1;
        var (e, v, u) = (Polynomial.Variable(count), Polynomial.Variable(count + 1), Polynomial.Variable(count + 2));
        var relation = strata.Basis(new([numerator * e + u, v - denominator * e], TermOrder.Elimination(count, 3)))[0];
        return (relation.Derivative(count + 1), relation.Derivative(count + 2));
    }

    /// <summary>The exact quotient by a real divisor.</summary>
    public static Polynomial Quotient(Polynomial polynomial, Polynomial divisor) =>
        divisor.IsConstant ? polynomial * divisor.ConstantTerm.Inverse()
        : polynomial.IsZero ? polynomial
        : polynomial.IsReal ? polynomial.DivideBy(divisor)!
        : Quotient(polynomial.RealPart, divisor) + Quotient(polynomial.ImaginaryPart, divisor) * Gaussian.I;

    /// <summary>
    /// The polynomials without their common factor and content. The first is not zero, and leads with a positive integer.
    /// </summary>
    public static Polynomial[] Primitive(Polynomial[] polynomials)
    {
        var common = CommonFactor(polynomials);
        var quotients = Array.ConvertAll(polynomials, polynomial => Quotient(polynomial, common));
        var normaliser = PolynomialParts.Normaliser(quotients);
        return Array.ConvertAll(quotients, quotient => quotient * normaliser);
    }

    /// <summary>Whether it is A·x + B where A or B is one term and no variable divides both, so that they are coprime.</summary>
    private static bool IsPlainlyIrreducible(Polynomial polynomial)
    {
        var isLinear = false;
        foreach (var variable in polynomial.Variables())
        {
            var (holders, degree) = (0, 0);
            foreach (ref readonly var term in polynomial.Terms)
            {
                var exponent = term.Monomial.Exponent(variable);
                (holders, degree) = (holders + Math.Sign(exponent), Math.Max(degree, exponent));
            }

            if (holders == polynomial.Count) return false;
            isLinear |= degree == 1 && (holders == 1 || holders == polynomial.Count - 1);
        }

        return isLinear;
    }

    private static Polynomial Conjugate(Polynomial polynomial) => polynomial.RealPart - polynomial.ImaginaryPart * Gaussian.I;
}
