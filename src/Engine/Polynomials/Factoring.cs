namespace Prolong.Engine.Polynomials;

/// <summary>
/// Divisibility of polynomials with rational coefficients, by FLINT. A gcd or a factor has coprime integer
/// coefficients, the leading one positive.
/// </summary>
internal static class Factoring
{
    extension(Polynomial polynomial)
    {
        public Polynomial Gcd(Polynomial other) =>
            Normalise(IntegerPolynomial.Gcd(IntegerPolynomial.Of(polynomial).Primitive, IntegerPolynomial.Of(other).Primitive));

        /// <summary>The exact quotient, or null if there is none.</summary>
        public Polynomial? DivideBy(Polynomial divisor)
        {
            var (top, bottom) = (IntegerPolynomial.Of(polynomial), IntegerPolynomial.Of(divisor));
            return top.Primitive.DivideBy(bottom.Primitive) is { } quotient
                ? quotient.ToPolynomial() * (top.Content / bottom.Content)
                : null;
        }

        /// <summary>
        /// The factors of a nonzero polynomial that are irreducible over Q, by ascending degree. A constant has none.
        /// </summary>
        public (Polynomial Factor, int Exponent)[] Factor() =>
        [
            .. IntegerPolynomial.Of(polynomial).Primitive.Factor()
                .Select(power => (Factor: Normalise(power.Factor), power.Exponent))
                .OrderBy(power => power.Factor.Degree),
        ];
    }

    private static Polynomial Normalise(IntegerPolynomial primitive) =>
        primitive.ToPolynomial() is var result && !result.IsZero && result.Terms[0].Coefficient.Re.Sign < 0 ? -result : result;
}
