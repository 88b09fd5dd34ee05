using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>An element of a <see cref="StratumField"/>, which does its arithmetic. A constant denominator is 1.</summary>
internal sealed record Fraction(Polynomial Numerator, Polynomial Denominator)
{
    private const int MostHalves = 128;

    // Most entries of a large matrix are small numbers. Sharing them spares the collector three objects for each.
    private static readonly Fraction[] Halves = [.. Enumerable.Range(-MostHalves, 2 * MostHalves + 1)
        .Select(count => new Fraction(Polynomial.Constant(Rational.FromFraction(count, 2)), Polynomial.One))];

    public static Fraction Zero { get; } = Of(Gaussian.Zero);

    public static Fraction One { get; } = Of(Gaussian.One);

    /// <summary>Exact on the stratum of the field that made this element.</summary>
    public bool IsZero => Numerator.IsZero;

    public bool IsConstant => Numerator.IsConstant && Denominator.IsConstant;

    public static Fraction operator -(Fraction x) =>
        x.IsConstant ? Of(-x.Numerator.ConstantTerm) : x with { Numerator = -x.Numerator };

    public static Fraction Of(Gaussian value) =>
        value.IsReal && (value.Re * 2).IntegerOrMax is >= -MostHalves and <= MostHalves and var halves
            ? Halves[halves + MostHalves]
            : new(Polynomial.Constant(value), Polynomial.One);

    /// <summary>The fraction in the input syntax, with variable v written as <c>names[v]</c>.</summary>
    public string Format(IReadOnlyList<string> names)
    {
        var (top, bottom) = (Numerator.Format(names), Denominator.Format(names));
        if (Denominator.IsConstant) return top;
        return $"{(Numerator.Count > 1 ? $"({top})" : top)}/{(bottom.AsSpan().ContainsAny(" */") ? $"({bottom})" : bottom)}";
    }
}
