using System.Numerics;
using static Prolong.Engine.Polynomials.Flint;

namespace Prolong.Engine.Polynomials;

// Each call into FLINT as a value, so that one method does the pinning and the copying for all of them.
internal sealed unsafe partial class IntegerPolynomial
{
    private interface IOperation
    {
        bool Run(Poly* result, Poly* x, Poly* y, nint ring);
    }

    private readonly struct Product : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring)
        {
            fmpz_mpoly_mul(result, x, y, ring);
            return true;
        }
    }

    private readonly struct Quotient : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring) => fmpz_mpoly_divides(result, x, y, ring) != 0;
    }

    private readonly struct CommonDivisor : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring) => fmpz_mpoly_gcd(result, x, y, ring) != 0;
    }

    private readonly struct Partial(int variable) : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring)
        {
            fmpz_mpoly_derivative(result, x, variable, ring);
            return true;
        }
    }

    private readonly struct Slice(long variable, long power) : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring)
        {
            var (position, exponent) = (variable, power);
            fmpz_mpoly_get_coeff_vars_ui(result, x, &position, &exponent, 1, ring);
            return true;
        }
    }

    private readonly struct PseudoRemainder(long* scale) : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring)
        {
            Poly quotient = new() { Bits = 8 };
            fmpz_mpoly_quasidivrem(scale, &quotient, result, x, y, ring);
            fmpz_mpoly_clear(&quotient, ring);
            return true;
        }
    }

    private readonly struct Combination(BigInteger a, BigInteger b) : IOperation
    {
        public bool Run(Poly* result, Poly* x, Poly* y, nint ring)
        {
            long left = ToFlint(a), right = ToFlint(b);
            fmpz_mpoly_scalar_fmma(result, x, &left, y, &right, ring);
            fmpz_clear(&left);
            fmpz_clear(&right);
            return true;
        }
    }
}
