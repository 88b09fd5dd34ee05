using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

/// <summary>An immutable quotient of polynomials over Q in numbered variables, in lowest terms.</summary>
/// <remarks>
/// The denominator is kept as a product of irreducible factors. A computation meets few of them, so cancelling is trial
/// division, and no gcd is ever taken. Only <see cref="Inverse"/> factors.
/// </remarks>
internal sealed class RationalFunction : IEquatable<RationalFunction>, IWire<RationalFunction>
{
    private RationalFunction(Rational content, IntegerPolynomial numerator, Denominator denominator) =>
        (Content, Numerator, Denominator) = (content, numerator, denominator);

    public static RationalFunction Zero { get; } = new(Rational.Zero, IntegerPolynomial.Zero, Denominator.One);

    public static RationalFunction One { get; } = Rational.One;

    public Rational Content { get; }

    public IntegerPolynomial Numerator { get; }

    public Denominator Denominator { get; }

    public bool IsZero => Content.IsZero;

    public bool IsOne => IsRational && Content.IsOne;

    /// <summary>Whether this is a number, which is then <see cref="Content"/>.</summary>
    public bool IsRational => Numerator.Width == 0 && Denominator.IsOne;

    /// <summary>A measure of what arithmetic with it costs.</summary>
    public long Size => Numerator.Size + Denominator.Size;

    public static implicit operator RationalFunction(Rational value) =>
        value.IsZero ? Zero : new(value, IntegerPolynomial.One, Denominator.One);

    public static RationalFunction operator -(RationalFunction x) => x * -Rational.One;

    public static RationalFunction operator +(RationalFunction x, RationalFunction y) =>
        x.IsZero ? y : y.IsZero ? x : Sum([x, y]);

    public static RationalFunction operator -(RationalFunction x, RationalFunction y) => x + -y;

    public static RationalFunction operator *(RationalFunction x, Rational scalar) =>
        scalar.IsZero || x.IsZero ? Zero : scalar.IsOne ? x : new(x.Content * scalar, x.Numerator, x.Denominator);

    public static RationalFunction operator *(RationalFunction x, RationalFunction y)
    {
        if (x.IsRational) return y * x.Content;
        if (y.IsRational) return x * y.Content;
        var (left, right) = (y.Denominator.Cancel(x.Numerator), x.Denominator.Cancel(y.Numerator));
        return new(x.Content * y.Content, left.Numerator * right.Numerator, left.Denominator * right.Denominator);
    }

    public static RationalFunction operator /(RationalFunction x, RationalFunction y) => x * y.Inverse();

    public static RationalFunction Variable(int variable) => Of(IntegerPolynomial.Variable(variable));

    /// <summary>A polynomial with rational coefficients.</summary>
    public static RationalFunction Of(Polynomial polynomial) => Over(IntegerPolynomial.Of(polynomial), Denominator.One);

    public static RationalFunction Of(IntegerPolynomial polynomial) => Over((Rational.One, polynomial), Denominator.One);

    /// <summary>The quotient in lowest terms.</summary>
    public static RationalFunction Over((Rational Content, IntegerPolynomial Primitive) numerator, Denominator denominator)
    {
        if (numerator.Content.IsZero || numerator.Primitive.IsZero) return Zero;
        var (top, bottom) = denominator.Cancel(numerator.Primitive);
        return new(numerator.Content, top, bottom);
    }

    /// <summary>Σ xᵢyᵢ, which cancels once, at the end.</summary>
    public static RationalFunction SumOfProducts(ReadOnlySpan<(RationalFunction X, RationalFunction Y)> products)
    {
        if (products is [var only]) return only.X * only.Y;
        var terms = new RationalFunction[products.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            var (x, y) = products[i];
            terms[i] = new(x.Content * y.Content, x.Numerator * y.Numerator, x.Denominator * y.Denominator);
        }

        return Sum(terms);
    }

    public static RationalFunction Sum(ReadOnlySpan<RationalFunction> terms) =>
        !terms.IsEmpty && Uncancelled(terms) is var sum ? Over((sum.Content, sum.Numerator), sum.Denominator) : Zero;

    public static RationalFunction Read(WireReader reader) =>
        new(Rational.Read(reader), IntegerPolynomial.Read(reader), Denominator.Read(reader));

    public void Write(WireWriter writer)
    {
        Content.Write(writer);
        Numerator.Write(writer);
        Denominator.Write(writer);
    }

    public RationalFunction Inverse() => new(Content.Inverse(), Denominator.Expand(), new(Numerator.Factor()));

    public RationalFunction Derivative(int variable)
    {
        if (!Holds(variable)) return Zero;
        var (content, partial) = Numerator.Derivative(variable);
        List<RationalFunction> terms = [new(content, partial, Denominator.One)];
        foreach (var (factor, exponent) in Denominator.Factors)
        {
            if (factor.Derivative(variable) is ({ IsZero: false } scale, var slope))
                terms.Add(new(scale * -exponent, Numerator * slope, new([(factor, 1)])));
        }

        var sum = Uncancelled([.. terms]);
        return Over((Content * sum.Content, sum.Numerator), Denominator * sum.Denominator);
    }

    /// <summary>The coefficient of a power of a variable that is not in the denominator.</summary>
    public RationalFunction CoefficientOf(int variable, int power) =>
        Numerator.Holds(variable) ? Over(Numerator.CoefficientOf(variable, power), Denominator) * Content
        : power == 0 ? this
        : Zero;

    public bool Holds(int variable) => Numerator.Holds(variable) || Denominator.Holds(variable);

    /// <summary>The irreducible factors, with negative exponents for those of the denominator. None for a number.</summary>
    public (IntegerPolynomial Factor, int Exponent)[] Factor() =>
        IsZero ? [] : [.. Numerator.Factor(), .. Denominator.Factors.Select(power => (power.Factor, -power.Exponent))];

    public bool Equals(RationalFunction? other) =>
        other is not null && Content == other.Content && Numerator.Equals(other.Numerator)
            && Denominator.Equals(other.Denominator);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => HashCode.Combine(Content, Numerator);

    // Halving keeps the operands of each addition alike in size.
    private static RationalFunction Uncancelled(ReadOnlySpan<RationalFunction> terms)
    {
        if (terms is [var only]) return only;
        var (x, y) = (Uncancelled(terms[..(terms.Length / 2)]), Uncancelled(terms[(terms.Length / 2)..]));
        if (x.IsZero || y.IsZero) return x.IsZero ? y : x;
        var (common, xScale, yScale) = Denominator.Lcm(x.Denominator, y.Denominator);
        var (content, numerator) = IntegerPolynomial.Combine(x.Content, x.Numerator * xScale, y.Content, y.Numerator * yScale);
        return new(content, numerator, common);
    }
}
