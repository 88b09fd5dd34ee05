using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// A product of exponentials and powers, as a basis of the real functions that it and its conjugates span.
/// </summary>
/// <remarks>
/// The generators are adjoined with no regard to their relations. That is sound, since what is written as zero is zero,
/// and independence is settled by initial values. The argument of each is 0 at the base point, or 1 for a logarithm.
/// </remarks>
/// <param name="Field">The field of the determining equations, with the generators that the functions need.</param>
/// <param name="Functions">The basis.</param>
internal sealed record Prefactor(DifferentialField Field, RationalFunction[] Functions)
{
    private const int LargestSquaredPrime = 100;

    /// <summary>The generator that was adjoined last.</summary>
    public RationalFunction Last => RationalFunction.Variable(Field.Symbols - 1);

    public Prefactor Times(params RationalFunction[] factors) =>
        new(Field, [.. Functions.SelectMany(function => factors.Select(factor => Field.Multiply(function, factor)))]);

    public Prefactor WithLogarithm(RationalFunction x) => Adjoin(GeneratorKind.Log, x, "log");

    /// <summary>The product with exp(exponent·phase).</summary>
    public Prefactor TimesExponential(Exponent exponent, RationalFunction phase)
    {
        var wider = exponent.Centre.IsZero ? null : Adjoin(GeneratorKind.Exp, Field.Multiply(exponent.Centre, phase), "exp");
        return (wider?.Times(wider.Last) ?? this).TimesWave(exponent.Square, phase);
    }

    /// <summary>
    /// The product with x^exponent, given the generator log x. A whole power is taken of a multiple of x instead.
    /// </summary>
    public Prefactor TimesPower(Exponent exponent, RationalFunction logarithm, RationalFunction multiple)
    {
        var whole = exponent.Centre.IsRational ? Floor(exponent.Centre.Content) : 0;
        var (product, rest) = (Times(Field.Power(multiple, whole)), exponent.Centre - (Rational)whole);
        if (!rest.IsZero)
        {
            var text = Field.Format(Field.GeneratorAt(logarithm.Symbols().Single()).Argument);
            var name = rest.Equals((RationalFunction)Rational.FromFraction(1, 2)) ? $"sqrt({text})"
                : $"{(text.All(char.IsLetterOrDigit) ? text : $"({text})")}^({Field.Format(rest)})";
            product = product.Adjoin(new(GeneratorKind.Exp, rest * logarithm, 0, name));
            product = product.Times(product.Last);
        }

        return product.TimesWave(exponent.Square, logarithm);
    }

    public static int Floor(Rational x) =>
        (int)BigInteger.Clamp(
            (x.Numerator - (x.Sign < 0 ? x.Denominator - 1 : 0)) / x.Denominator, -short.MaxValue, short.MaxValue);

    // With s = √d, the derivatives of cos(sθ) and s·sin(sθ) are combinations of these two with no root in the coefficients.
    // So the ansatz and the structure constants stay rational. For a negative d, sums of exponentials stand for them.
    private Prefactor TimesWave(RationalFunction square, RationalFunction phase)
    {
        if (square.IsZero) return this;
        var (outside, inside) = SplitSquare(square * square.Content.Sign);
        var rooted = inside.IsOne ? this : Adjoin(GeneratorKind.Root, inside, "sqrt", degree: 2);
        var root = inside.IsOne ? inside : rooted.Last;
        var angle = rooted.Field.Reduce(outside * root * phase);
        if (square.Content.Sign > 0)
        {
            var cosine = rooted.Adjoin(GeneratorKind.Cos, angle, "cos");
            var sine = cosine.Adjoin(GeneratorKind.Sin, angle, "sin", degree: 2);
            return sine.Times(cosine.Last, root * sine.Last);
        }

        var rising = rooted.Adjoin(GeneratorKind.Exp, angle, "exp");
        var falling = rising.Adjoin(GeneratorKind.Exp, -angle, "exp");
        return falling.Times(rising.Last + falling.Last, root * (rising.Last - falling.Last));
    }

    /// <summary>Writes x as outside²·inside, with a polynomial inside that has no evident square factor.</summary>
    private (RationalFunction Outside, RationalFunction Inside) SplitSquare(RationalFunction x)
    {
        var (outside, number) =
            ((RationalFunction)Rational.FromFraction(1, x.Content.Denominator), x.Content.Numerator * x.Content.Denominator);
        for (var divisor = 2; divisor <= LargestSquaredPrime; divisor++)
            for (; number % (divisor * divisor) == 0; number /= divisor * divisor) outside *= (Rational)divisor;
        foreach (var (factor, exponent) in x.Factor()) outside *= Field.Power(RationalFunction.Of(factor), exponent >> 1);
        return (outside, Field.Divide(x, Field.Power(outside, 2)));
    }

    private Prefactor Adjoin(GeneratorKind kind, RationalFunction argument, string function, int degree = 0) =>
        Adjoin(new(kind, argument, degree, $"{function}({Field.Format(argument)})"));

    private Prefactor Adjoin(Generator generator) =>
        new(new(Field.Independent, Field.Parameters, [.. Field.Generators, generator], Field.Stratum), Functions);
}
