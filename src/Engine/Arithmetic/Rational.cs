using System.Numerics;
using System.Runtime.CompilerServices;
using Prolong.Engine.Work;

namespace Prolong.Engine.Arithmetic;

/// <summary>An exact fraction in lowest terms. It allocates only when it outgrows two words. The default is 0.</summary>
internal readonly struct Rational : IEquatable<Rational>, IComparable<Rational>, IWire<Rational>
{
    // _large is set exactly when a part exceeds long.MaxValue in size, so each number has one representation.
    // A large number keeps its sign in _numerator and -1 in _denominatorLessOne, so no fast path mistakes it for another.
    private readonly long _numerator;
    private readonly long _denominatorLessOne;
    private readonly Large? _large;

    private Rational(long numerator, long denominator) => (_numerator, _denominatorLessOne) = (numerator, denominator - 1);

    private Rational(Large large) => (_numerator, _denominatorLessOne, _large) = (large.Numerator.Sign, -1, large);

    public static Rational Zero => default;

    public static Rational One => new(1, 1);

    public BigInteger Numerator => _large?.Numerator ?? _numerator;

    public BigInteger Denominator => _large?.Denominator ?? SmallDenominator;

    public bool IsZero => _numerator == 0;

    public bool IsOne => _numerator == 1 && _denominatorLessOne == 0;

    public bool IsInteger => _denominatorLessOne == 0 || _large is { Denominator.IsOne: true };

    /// <summary>Whether a part of it outgrows a word.</summary>
    public bool IsLong => _large is not null;

    public int Sign => Math.Sign(_numerator);

    /// <summary>The bits of the numerator and the denominator together: a measure of what arithmetic costs.</summary>
    public long BitLength => _large is null
        ? BitOperations.Log2((ulong)Math.Abs(_numerator)) + BitOperations.Log2((ulong)SmallDenominator) + 1
        : _large.Numerator.GetBitLength() + _large.Denominator.GetBitLength();

    /// <summary>The value if it is an integer of one word, and otherwise <see cref="long.MaxValue"/>.</summary>
    public long IntegerOrMax => _denominatorLessOne == 0 ? _numerator : long.MaxValue;

    private long SmallDenominator => _denominatorLessOne + 1;

    public static implicit operator Rational(long value) => value == long.MinValue ? (BigInteger)value : new Rational(value, 1);

    public static implicit operator Rational(BigInteger value) => FromCoprime(value, BigInteger.One);

    public static Rational operator -(in Rational x) =>
        x._large is null ? new(-x._numerator, x.SmallDenominator) : new(x._large with { Numerator = -x._large.Numerator });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator +(in Rational x, in Rational y)
    {
        var sum = unchecked(x._numerator + y._numerator);
        var overflowed = ((x._numerator ^ sum) & (y._numerator ^ sum)) < 0 || sum == long.MinValue;
        return (x._denominatorLessOne | y._denominatorLessOne) == 0 && !overflowed ? new(sum, 1) : AddFractions(x, y);
    }

    public static Rational operator -(in Rational x, in Rational y) => x + -y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rational operator *(in Rational x, in Rational y) =>
        (x._denominatorLessOne | y._denominatorLessOne) == 0 && IsHalfWord(x._numerator) && IsHalfWord(y._numerator)
            ? new(x._numerator * y._numerator, 1)
            : MultiplyFractions(x, y);

    public static Rational operator /(in Rational x, in Rational y) => x * y.Inverse();

    public static bool operator ==(in Rational x, in Rational y) => x.Equals(y);

    public static bool operator !=(in Rational x, in Rational y) => !x.Equals(y);

    public static bool operator <(in Rational x, in Rational y) => x.CompareTo(y) < 0;

    public static bool operator >(in Rational x, in Rational y) => x.CompareTo(y) > 0;

    public static bool operator <=(in Rational x, in Rational y) => x.CompareTo(y) <= 0;

    public static bool operator >=(in Rational x, in Rational y) => x.CompareTo(y) >= 0;

    /// <summary>An integer that is known not to be <see cref="long.MinValue"/>.</summary>
    public static Rational FromWord(long value) => new(value, 1);

    public static Rational FromFraction(BigInteger numerator, BigInteger denominator) => (Rational)numerator / denominator;

    /// <summary>The largest positive number of which both are integer multiples; 0 if both are 0.</summary>
    public static Rational Gcd(in Rational x, in Rational y)
    {
        if ((x._denominatorLessOne | y._denominatorLessOne) == 0) return new(Gcd(x._numerator, y._numerator), 1);
        var denominator = x.Denominator / BigInteger.GreatestCommonDivisor(x.Denominator, y.Denominator) * y.Denominator;
        return FromCoprime(BigInteger.GreatestCommonDivisor(x.Numerator, y.Numerator), denominator);
    }

    public static Rational Read(WireReader reader) => reader.ReadInteger() switch
    {
        0 => FromFraction(reader.ReadBigInteger(), reader.ReadBigInteger()),
        > 0 and var denominator => new(reader.ReadInteger(), denominator),
        _ => throw new InvalidDataException("An encoded denominator is negative."),
    };

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(SmallDenominator);
        if (_large is null)
        {
            writer.WriteInteger(_numerator);
            return;
        }

        writer.WriteBigInteger(_large.Numerator);
        writer.WriteBigInteger(_large.Denominator);
    }

    public Rational Abs() => Sign < 0 ? -this : this;

    public Rational Inverse()
    {
        if (IsZero) throw new DivideByZeroException();
        return _large is null
            ? new(Sign * SmallDenominator, Math.Abs(_numerator))
            : new(new Large(Sign * _large.Denominator, BigInteger.Abs(_large.Numerator)));
    }

    /// <summary>The numerator and the denominator modulo a positive number.</summary>
    public (uint Numerator, uint Denominator) Residues(uint modulus)
    {
        var (top, bottom) = _large is null
            ? (_numerator % modulus, _denominatorLessOne == 0 ? 1 : SmallDenominator % modulus)
            : ((long)(_large.Numerator % modulus), (long)(_large.Denominator % modulus));
        return ((uint)(top < 0 ? top + modulus : top), (uint)bottom);
    }

    public bool Equals(Rational other) =>
        _numerator == other._numerator && _denominatorLessOne == other._denominatorLessOne && _large == other._large;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => _large?.GetHashCode() ?? HashCode.Combine(_numerator, _denominatorLessOne);

    public int CompareTo(Rational other) => (this - other).Sign;

    public override string ToString() => IsInteger ? $"{Numerator}" : $"{Numerator}/{Denominator}";

    private static bool IsHalfWord(long value) => value == (int)value;

    private static Rational FromCoprime(BigInteger numerator, BigInteger denominator) =>
        numerator >= -long.MaxValue && numerator <= long.MaxValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator)
            : new(new Large(numerator, denominator));

    private static Rational FromCoprime(Int128 numerator, Int128 denominator) =>
        numerator >= -long.MaxValue && numerator <= long.MaxValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator)
            : new(new Large(numerator, denominator));

    // Only a divisor of gcd(b, d) can cancel from a/b + c/d (Knuth, TAOCP 4.5.1), so every gcd stays small.
    private static Rational AddFractions(in Rational x, in Rational y)
    {
        if (x.IsZero) return y;
        if (y.IsZero) return x;
        if (x._large is null && y._large is null)
        {
            var (b, d) = (x.SmallDenominator, y.SmallDenominator);
            var common = Gcd(b, d);
            var sum = Math.BigMul(x._numerator, d / common) + Math.BigMul(y._numerator, b / common);
            if (sum >= -long.MaxValue && sum <= long.MaxValue)
            {
                var cancelled = Gcd((long)sum, common);
                return FromCoprime((long)sum / cancelled, Math.BigMul(b / common, d / cancelled));
            }
        }

        if (x.IsInteger && y.IsInteger) return x.Numerator + y.Numerator;
        var shared = BigInteger.GreatestCommonDivisor(x.Denominator, y.Denominator);
        if (shared.IsOne)
            return FromCoprime(x.Numerator * y.Denominator + y.Numerator * x.Denominator, x.Denominator * y.Denominator);
        var total = x.Numerator * (y.Denominator / shared) + y.Numerator * (x.Denominator / shared);
        var divisor = BigInteger.GreatestCommonDivisor(total, shared);
        return FromCoprime(total / divisor, x.Denominator / shared * (y.Denominator / divisor));
    }

    private static Rational MultiplyFractions(in Rational x, in Rational y)
    {
        if (x.IsZero || y.IsZero) return Zero;
        if (x._large is null && y._large is null)
        {
            if (x.IsOne || y.IsOne) return x.IsOne ? y : x;
            var (g, h) = (Gcd(x._numerator, y.SmallDenominator), Gcd(y._numerator, x.SmallDenominator));
            return FromCoprime(
                Math.BigMul(x._numerator / g, y._numerator / h), Math.BigMul(x.SmallDenominator / h, y.SmallDenominator / g));
        }

        if (x.IsInteger && y.IsInteger) return x.Numerator * y.Numerator;
        var left = BigInteger.GreatestCommonDivisor(x.Numerator, y.Denominator);
        var right = BigInteger.GreatestCommonDivisor(y.Numerator, x.Denominator);
        return FromCoprime(x.Numerator / left * (y.Numerator / right), x.Denominator / right * (y.Denominator / left));
    }

    // Stein's algorithm, which needs no division.
    private static long Gcd(long x, long y)
    {
        (x, y) = (Math.Abs(x), Math.Abs(y));
        if (x == 1 || y == 1) return 1;
        if (x == 0 || y == 0) return x | y;
        var twos = BitOperations.TrailingZeroCount(x | y);
        x >>= BitOperations.TrailingZeroCount(x);
        while (y != 0)
        {
            y >>= BitOperations.TrailingZeroCount(y);
            (x, y) = (Math.Min(x, y), Math.Abs(x - y));
        }

        return x << twos;
    }

    private sealed record Large(BigInteger Numerator, BigInteger Denominator);
}
