using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

/// <summary>Values modulo a prime, at the point that a function gives by its coordinates.</summary>
internal static class ModularValues
{
    extension(PrimeField field)
    {
        /// <summary>The two parts are kept apart, since the second may be zero.</summary>
        public (uint Top, uint Bottom) ValueOf(RationalFunction x, Func<int, uint> point)
        {
            var (top, bottom) = x.Content.Residues(field.Prime);
            foreach (var (factor, exponent) in x.Denominator.Factors)
                bottom = field.Multiply(bottom, field.Power(field.ValueOf(factor, point), exponent));
            return (field.Multiply(top, field.ValueOf(x.Numerator, point)), bottom);
        }

        public uint ValueOf(IntegerPolynomial polynomial, Func<int, uint> point)
        {
            Span<int> exponents = stackalloc int[polynomial.Width];
            uint sum = 0;
            for (var term = 0; term < polynomial.Count; term++)
            {
                polynomial.GetExponents(term, exponents);
                sum = field.Add(sum, field.ValueOfTerm(polynomial.Coefficient(term), exponents, point));
            }

            return sum;
        }

        public uint ValueOfTerm(in Rational integer, ReadOnlySpan<int> exponents, Func<int, uint> point)
        {
            var value = integer.Residues(field.Prime).Numerator;
            for (var variable = 0; variable < exponents.Length; variable++)
                if (exponents[variable] > 0) value = field.Multiply(value, field.Power(point(variable), exponents[variable]));
            return value;
        }
    }
}
