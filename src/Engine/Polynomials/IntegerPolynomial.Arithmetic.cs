using System.Numerics;
using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using static Prolong.Engine.Polynomials.Flint;

namespace Prolong.Engine.Polynomials;

// The operations that FLINT carries out. Those that can leave a content return it beside the primitive part.
internal sealed unsafe partial class IntegerPolynomial
{
    // A ring has a multiple of this many variables. They fill one word, and most polynomials then share a ring.
    private const int WidthStep = 8;
    private const int SmallBits = 62;

    public static IntegerPolynomial operator *(IntegerPolynomial x, IntegerPolynomial y) =>
        x.IsOne || y.IsZero ? y : y.IsOne || x.IsZero ? x : Apply(new Product(), x, y)!.Value.Primitive;

    /// <summary>Splits a polynomial with rational coefficients.</summary>
    public static (Rational Content, IntegerPolynomial Primitive) Of(Polynomial polynomial)
    {
        var scale = Rational.Zero;
        foreach (var (_, coefficient) in polynomial.Terms)
            scale = coefficient.IsReal ? Rational.Gcd(scale, coefficient.Re) : throw new ArgumentException("Not real.");
        if (polynomial.IsConstant) return (polynomial.ConstantTerm.Re, polynomial.IsZero ? Zero : One);
        var (sign, primitive) = Pack(polynomial * scale.Inverse(), (polynomial.Variables().Max / WidthStep + 1) * WidthStep);
        return (sign * scale, primitive);
    }

    /// <summary>a·x + b·y.</summary>
    public static (Rational Content, IntegerPolynomial Primitive) Combine(
        in Rational a, IntegerPolynomial x, in Rational b, IntegerPolynomial y)
    {
        if (a.IsZero || x.IsZero) return b.IsZero || y.IsZero ? (Rational.Zero, Zero) : (b, y);
        if (b.IsZero || y.IsZero) return (a, x);
        if (ReferenceEquals(x, y)) return a + b is { IsZero: false } sum ? (sum, x) : (Rational.Zero, Zero);
        var scale = Rational.Gcd(a, b);
        var (content, primitive) = Apply(new Combination((a / scale).Numerator, (b / scale).Numerator), x, y)!.Value;
        return (content * scale, primitive);
    }

    public static IntegerPolynomial Gcd(IntegerPolynomial x, IntegerPolynomial y) =>
        x.IsOne || y.IsZero ? x : y.IsOne || x.IsZero ? y : (Apply(new CommonDivisor(), x, y) ?? throw TooLarge()).Primitive;

    /// <summary>The exact quotient, or null if there is none.</summary>
    public IntegerPolynomial? DivideBy(IntegerPolynomial divisor)
    {
        if (divisor.IsZero) throw new DivideByZeroException();
        if (divisor.IsOne || IsZero) return this;
        return Count == 1 && divisor.Count > 1 || IsOne ? null : Apply(new Quotient(), this, divisor)?.Primitive;
    }

    public (Rational Content, IntegerPolynomial Primitive) Derivative(int variable) =>
        Holds(variable) ? Apply(new Partial(Width - 1 - variable), this, One)!.Value : (Rational.Zero, Zero);

    /// <summary>The coefficient of a power of one variable, as a polynomial in the others.</summary>
    public (Rational Content, IntegerPolynomial Primitive) CoefficientOf(int variable, int power) =>
        Holds(variable) ? Apply(new Slice(Width - 1 - variable, power), this, One)!.Value
        : power == 0 && !IsZero ? (Rational.One, this)
        : (Rational.Zero, Zero);

    /// <summary>The remainder of division over Q: none of its terms is a multiple of the divisor's leading monomial.</summary>
    public (Rational Content, IntegerPolynomial Primitive) Remainder(IntegerPolynomial divisor)
    {
        if (divisor.IsZero) throw new DivideByZeroException();
        if (divisor.IsOne) return (Rational.Zero, Zero);
        long scale = 0;
        var (content, primitive) = Apply(new PseudoRemainder(&scale), this, divisor)!.Value;
        content /= FromFlint(&scale);
        fmpz_clear(&scale);
        return (content, primitive);
    }

    /// <summary>The irreducible factors of a nonzero polynomial, ascending. Their product is the polynomial itself.</summary>
    public (IntegerPolynomial Factor, int Exponent)[] Factor()
    {
        if (IsZero) throw new ArgumentException("Zero has no factorisation.");
        if (IsOne) return [];
        var ring = Context(Width);
        Factors found;
        fmpz_mpoly_factor_init(&found, ring);
        fixed (long* coefficients = _coefficients)
        fixed (ulong* exponents = _exponents)
        {
            var view = Lend(coefficients, exponents);
            var succeeded = fmpz_mpoly_factor(&found, &view, ring) != 0;
            Return(view);
            var factors = new (IntegerPolynomial, int)[succeeded ? found.Count : 0];
            for (var i = 0; i < factors.Length; i++)
                factors[i] = (Copy(found.Bases + i, Width, ring).Primitive, (int)found.Exponents[i]);
            fmpz_mpoly_factor_clear(&found, ring);
            Array.Sort(factors);
            return succeeded ? factors : throw TooLarge();
        }
    }

    private static OverflowException TooLarge() => new("A polynomial is too large for FLINT.");

    private static (Rational Content, IntegerPolynomial Primitive)? Apply<T>(
        T operation, IntegerPolynomial x, IntegerPolynomial y)
        where T : struct, IOperation
    {
        var width = Math.Max(x.Width, y.Width);
        var ring = Context(width);
        (x, y) = (x.Widen(width), y.Widen(width));
        fixed (long* xCoefficients = x._coefficients, yCoefficients = y._coefficients)
        fixed (ulong* xExponents = x._exponents, yExponents = y._exponents)
        {
            Poly left = x.Lend(xCoefficients, xExponents), right = y.Lend(yCoefficients, yExponents), result = new() { Bits = 8 };
            try
            {
                return operation.Run(&result, &left, &right, ring) ? Copy(&result, width, ring) : null;
            }
            finally
            {
                x.Return(left);
                y.Return(right);
                fmpz_mpoly_clear(&result, ring);
            }
        }
    }

    private static (Rational Content, IntegerPolynomial Primitive) Pack(Polynomial integral, int width)
    {
        var ring = Context(width);
        Poly packed = new() { Bits = 8 };
        var powers = stackalloc long[width];
        foreach (var (monomial, coefficient) in integral.Terms)
        {
            new Span<long>(powers, width).Clear();
            foreach (var (variable, exponent) in monomial) powers[width - 1 - variable] = exponent;
            var value = ToFlint(coefficient.Re.Numerator);
            fmpz_mpoly_push_term_fmpz_ui(&packed, &value, powers, ring);
            fmpz_clear(&value);
        }

        fmpz_mpoly_sort_terms(&packed, ring);
        var result = Copy(&packed, width, ring);
        fmpz_mpoly_clear(&packed, ring);
        return result;
    }

    /// <summary>Divides one of FLINT's polynomials by its content, and copies it into managed memory.</summary>
    private static (Rational Content, IntegerPolynomial Primitive) Copy(Poly* source, int width, nint ring)
    {
        var (count, bits) = ((int)source->Length, (int)source->Bits);
        if (count == 0) return (Rational.Zero, Zero);
        if (bits > 32) throw TooLarge();
        long divisor = 0;
        _fmpz_vec_content(&divisor, source->Coefficients, count);
        if (divisor != 1) fmpz_mpoly_scalar_divexact_fmpz(source, source, &divisor, ring);
        var content = FromFlint(&divisor);
        fmpz_clear(&divisor);
        if (FromFlint(source->Coefficients).Sign < 0)
        {
            fmpz_mpoly_neg(source, source, ring);
            content = -content;
        }

        var exponents = new ReadOnlySpan<ulong>(source->Exponents, count * WordsPerMonomial(width, bits));
        if (count == 1 && !exponents.ContainsAnyExcept(0UL)) return (content, One);
        var words = WordsFor(source->Coefficients, count);
        var coefficients = words == 1 ? new ReadOnlySpan<long>(source->Coefficients, count).ToArray() : new long[count * words];
        fixed (long* target = coefficients)
            for (var i = 0; i < count && words > 1; i++)
                fmpz_get_signed_ui_array(target + i * words, words, source->Coefficients + i);
        return (content, new(coefficients, words, exponents.ToArray(), bits, width));
    }

    private static int WordsFor(long* values, int count) =>
        Math.Abs(_fmpz_vec_max_bits(values, count)) is > SmallBits and var bits ? (int)Math.Max(2, bits / 64 + 1) : 1;

    private static long ToFlint(BigInteger value)
    {
        if (value.GetBitLength() < SmallBits) return (long)value;
        var words = new long[value.GetByteCount() / 8 + 1];
        words[^1] = value.Sign < 0 ? -1 : 0;
        value.TryWriteBytes(MemoryMarshal.AsBytes(words.AsSpan()), out _);
        long result = 0;
        fixed (long* source = words) fmpz_set_signed_ui_array(&result, source, words.Length);
        return result;
    }

    private static Rational FromFlint(long* value)
    {
        if (*value >> SmallBits != 1) return *value;
        var words = new long[WordsFor(value, 1)];
        fixed (long* target = words) fmpz_get_signed_ui_array(target, words.Length, value);
        return new BigInteger(MemoryMarshal.AsBytes(words.AsSpan()));
    }

    /// <summary>The same polynomial in a ring with more variables: each monomial gains words of zeros.</summary>
    private IntegerPolynomial Widen(int width)
    {
        if (width == Width) return this;
        var (from, to) = (WordsPerMonomial(Width, _bits), WordsPerMonomial(width, _bits));
        var exponents = new ulong[Count * to];
        for (var term = 0; term < Count; term++) Array.Copy(_exponents, term * from, exponents, term * to, from);
        return new(_coefficients, _words, exponents, _bits, width);
    }

    /// <summary>A view of the pinned arrays that FLINT may read. Only large coefficients are copied.</summary>
    private Poly Lend(long* coefficients, ulong* exponents)
    {
        var values = _words == 1 ? coefficients : (long*)NativeMemory.AllocZeroed((nuint)Count, sizeof(long));
        for (var i = 0; i < Count && _words > 1; i++) fmpz_set_signed_ui_array(values + i, coefficients + i * _words, _words);
        return new() { Coefficients = values, Exponents = exponents, Capacity = Count, Length = Count, Bits = _bits };
    }

    private void Return(in Poly view)
    {
        if (_words == 1) return;
        for (var i = 0; i < Count; i++) fmpz_clear(view.Coefficients + i);
        NativeMemory.Free(view.Coefficients);
    }
}
