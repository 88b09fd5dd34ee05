using System.Runtime.CompilerServices;
using Prolong.Engine.Work;

namespace Prolong.Engine.Arithmetic;

/// <summary>An element of Q(i). The default is 0.</summary>
internal readonly struct Gaussian(Rational re, Rational im) : IEquatable<Gaussian>, IWire<Gaussian>
{
    public readonly Rational Re = re;
    public readonly Rational Im = im;

    public static Gaussian Zero => default;

    public static Gaussian One => Rational.One;

    public static Gaussian I => new(Rational.Zero, Rational.One);

    public bool IsZero => Re.IsZero && Im.IsZero;

    public bool IsOne => Re.IsOne && Im.IsZero;

    public bool IsReal => Im.IsZero;

    public static implicit operator Gaussian(in Rational value) => new(value, Rational.Zero);

    public static implicit operator Gaussian(long value) => new(value, Rational.Zero);

    public static Gaussian operator -(in Gaussian x) => new(-x.Re, -x.Im);

    public static Gaussian operator +(in Gaussian x, in Gaussian y) => new(x.Re + y.Re, x.Im + y.Im);

    public static Gaussian operator -(in Gaussian x, in Gaussian y) => new(x.Re - y.Re, x.Im - y.Im);

    // Most coefficients are Gaussian integers with parts below 2³⁰, whose product needs one test in place of six.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Gaussian operator *(in Gaussian x, in Gaussian y)
    {
        const long Half = 1L << 30;
        var (a, b, c, d) = (x.Re.IntegerOrMax, x.Im.IntegerOrMax, y.Re.IntegerOrMax, y.Im.IntegerOrMax);
        return unchecked((a + Half) | (b + Half) | (c + Half) | (d + Half)) >>> 31 == 0
            ? new(Rational.FromWord(a * c - b * d), Rational.FromWord(a * d + b * c))
            : MultiplyFractions(x, y);
    }

    public static Gaussian operator /(in Gaussian x, in Gaussian y) => x * y.Inverse();

    public static bool operator ==(in Gaussian x, in Gaussian y) => x.Equals(y);

    public static bool operator !=(in Gaussian x, in Gaussian y) => !x.Equals(y);

    public static Gaussian Read(WireReader reader) => new(Rational.Read(reader), Rational.Read(reader));

    public void Write(WireWriter writer)
    {
        Re.Write(writer);
        Im.Write(writer);
    }

    public Gaussian Conjugate() => new(Re, -Im);

    public Gaussian Inverse() => IsReal ? Re.Inverse() : Conjugate() * (Re * Re + Im * Im).Inverse();

    public bool Equals(Gaussian other) => Re == other.Re && Im == other.Im;

    public override bool Equals(object? obj) => obj is Gaussian other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Re, Im);

    /// <summary>The number in the input syntax, in brackets if it is a sum: <c>-3/2</c>, <c>2*I</c>, <c>(1 - I)</c>.</summary>
    public override string ToString()
    {
        if (IsReal) return Re.ToString();
        var imaginary = Im.Abs().IsOne ? "I" : $"{Im.Abs()}*I";
        if (Re.IsZero) return Im.Sign < 0 ? $"-{imaginary}" : imaginary;
        return $"({Re} {(Im.Sign < 0 ? '-' : '+')} {imaginary})";
    }

    private static Gaussian MultiplyFractions(in Gaussian x, in Gaussian y)
    {
        if (x.IsReal) return new(x.Re * y.Re, x.Re * y.Im);
        if (y.IsReal) return new(x.Re * y.Re, x.Im * y.Re);
        return new(x.Re * y.Re - x.Im * y.Im, x.Re * y.Im + x.Im * y.Re);
    }
}
