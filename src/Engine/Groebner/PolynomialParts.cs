using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

internal static class PolynomialParts
{
    extension(Polynomial polynomial)
    {
        public bool IsReal
        {
            get
            {
                foreach (ref readonly var term in polynomial.Terms)
                    if (!term.Coefficient.IsReal) return false;
                return true;
            }
        }

        public Polynomial RealPart => Map(polynomial, term => new(term.Monomial, term.Coefficient.Re));

        public Polynomial ImaginaryPart => Map(polynomial, term => new(term.Monomial, term.Coefficient.Im));

        /// <summary>The polynomial with each variable v replaced by <c>names[v]</c>. The names are distinct.</summary>
        public Polynomial Rename(int[] names) => Map(polynomial, term => new(term.Monomial.Rename(names), term.Coefficient));

        /// <summary>The multiple with coprime integer coefficients, the first of them real and positive.</summary>
        public Polynomial Normalised() => polynomial.IsZero ? polynomial : polynomial * Normaliser([polynomial]);
    }

    /// <summary>The factor that makes all coefficients coprime integers, and the very first real and positive.</summary>
    public static Gaussian Normaliser(IReadOnlyList<Polynomial> polynomials)
    {
        var first = polynomials[0].Terms[0].Coefficient;
        var (turn, content) = (first.IsReal ? first.Re.Sign : first.Conjugate(), Rational.Zero);
        foreach (var polynomial in polynomials)
        {
            foreach (ref readonly var term in polynomial.Terms)
            {
                if (content.IsOne && term.Coefficient.Re.IsInteger && term.Coefficient.IsReal && turn.IsReal) continue;
                var turned = term.Coefficient * turn;
                content = Rational.Gcd(content, turned.IsReal ? turned.Re : Rational.Gcd(turned.Re, turned.Im));
            }
        }

        return turn * content.Inverse();
    }

    private static Polynomial Map(Polynomial polynomial, Func<Term, Term> image)
    {
        List<Term> terms = new(polynomial.Count);
        foreach (ref readonly var term in polynomial.Terms)
            if (image(term) is { Coefficient.IsZero: false } mapped) terms.Add(mapped);
        return Polynomial.FromDistinctTerms([.. terms]);
    }
}
