using System.Numerics;
using Prolong.Engine.Arithmetic;

namespace Prolong.Cli.Verification;

/// <summary>A complex number that stays exact until a root or a transcendental function forces it to be rounded.</summary>
/// <param name="Centre">The number, to 512 bits if it is rounded.</param>
/// <param name="Scale">
/// Null if it is exact. Else log₂ of the largest quantity that went into it, so that its error is near 2^(Scale − 512).
/// </param>
internal readonly record struct Value(Gaussian Centre, double? Scale = null)
{
    /// <summary>A rounded number counts as zero once this many leading bits have cancelled: half of those it has.</summary>
    public const int TrustedBits = 256;

    private const int Bits = 2 * TrustedBits;

    /// <summary>How often this thread has rounded, by which a check knows whether it was exact.</summary>
    [field: ThreadStatic]
    public static long Roundings { get; private set; }

    public bool IsExact => Scale is null;

    public bool IsZero => Scale is { } scale ? Size < scale - TrustedBits : Centre.IsZero;

    public bool IsNegative => Centre.Re.Sign < 0 && new Value(Centre.Im, Scale).IsZero;

    private double Size => Math.Max(Log2(Centre), (Scale ?? double.NegativeInfinity) - Bits);

    private double Bound => Scale ?? Size;

    public static implicit operator Value(long number) => new(number);

    public static Value operator -(Value x) => x with { Centre = -x.Centre };

    public static Value operator +(Value x, Value y) =>
        x.IsExact && y.IsExact ? new(x.Centre + y.Centre) : Rounded(x.Centre + y.Centre, Math.Max(x.Bound, y.Bound));

    public static Value operator -(Value x, Value y) => x + -y;

    public static Value operator *(Value x, Value y) =>
        x.IsExact && y.IsExact ? new(x.Centre * y.Centre)
        : x == default || y == default ? default
        : Rounded(x.Centre * y.Centre, Math.Max(x.Bound + y.Size, y.Bound + x.Size));

    public static Value operator /(Value x, Value y) => y.IsZero
        ? throw new DivideByZeroException()
        : x * (y.Scale is { } scale ? Rounded(y.Centre.Inverse(), scale - 2 * y.Size) : new(y.Centre.Inverse()));

    /// <summary>The number with its history forgotten, as a fresh guess; and rounded, if it has grown long.</summary>
    public Value Restarted() => IsExact && Centre.Re.BitLength + Centre.Im.BitLength < 8 * Bits ? this : Rounded(Centre, 0);

    /// <summary>By Taylor's series at x/2ᵏ in fixed point, squared k times.</summary>
    public Value Exp()
    {
        const int Terms = 48, Halved = -8, Largest = 12;
        if (this == default) return 1;
        if (Size > Largest) throw new UnfitPointException();
        var (halvings, unit) = ((int)Math.Max(0, Size - Halved), BigInteger.One << Bits);
        BigInteger Small(Rational part) => (part.Numerator << (Bits - halvings)) / part.Denominator;
        var (x, y, re, im) = (Small(Centre.Re), Small(Centre.Im), unit, BigInteger.Zero);
        for (var k = Terms; k > 0; k--) (re, im) = (unit + (re * x - im * y) / (k * unit), (re * y + im * x) / (k * unit));
        var power = Rounded(new Gaussian(re, im) * Rational.FromFraction(1, unit), Bound);
        for (var k = 0; k < halvings; k++) power *= power;
        return power;
    }

    /// <summary>The principal branch, by Newton's method from the value in double precision.</summary>
    public Value Log()
    {
        const long Unit = 1L << 48;
        if (IsZero) throw new DivideByZeroException();
        if (IsNegative) throw new UnfitPointException();
        if (this == 1) return 0;
        var size = Size;
        double Relative(Rational part) => part.Sign * Math.Pow(2, Log2(part) - size);
        var guess = Complex.Log(new(Relative(Centre.Re), Relative(Centre.Im))) + size * Math.Log(2);
        var log = new Value(new((BigInteger)(guess.Real * Unit), (BigInteger)(guess.Imaginary * Unit))) / Unit;
        for (var bits = 32; bits < Bits; bits *= 2) log += this * (-log).Exp() - 1;
        return log;
    }

    private static Value Rounded(Gaussian number, double scale)
    {
        Roundings++;
        if (number.IsZero) return new(number, scale);
        var size = Log2(number);
        var shift = Bits - (int)size;
        var unit = shift >= 0 ? Rational.FromFraction(1, BigInteger.One << shift) : BigInteger.One << -shift;
        Rational Round(Rational part) => unit * (part.Numerator * unit.Denominator / (part.Denominator * unit.Numerator));
        return new(new(Round(number.Re), Round(number.Im)), Math.Max(scale, size));
    }

    private static double Log2(Gaussian number) => Math.Max(Log2(number.Re), Log2(number.Im));

    private static double Log2(Rational number) =>
        BigInteger.Log(BigInteger.Abs(number.Numerator), 2) - BigInteger.Log(number.Denominator, 2);
}

/// <summary>A sample that cannot serve, such as one on a branch cut. Another may.</summary>
internal sealed class UnfitPointException : Exception;
