using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>Expands syntax trees into polynomials, within one <see cref="Limits.Expansion"/> for all that it reads.</summary>
/// <param name="valueOf">The value of a name, or of a derivative or other node that only the kind of problem understands.</param>
internal sealed class PolynomialReader(Func<Expression, Polynomial> valueOf)
{
    private const int ProductsForEachFactor = 8;

    private static readonly string[] Functions = ["conj", "Re", "Im", "abs"];
    private static readonly Gaussian Half = Rational.FromFraction(1, 2);

    private long _budget = Limits.Expansion;

    /// <summary>The number of each variable's conjugate. With these, conj, Re, Im and even powers of abs are read.</summary>
    public int[]? Conjugates { get; init; }

    /// <summary>Terms above this degree are dropped as they arise.</summary>
    public int MaxDegree { get; init; } = int.MaxValue;

    /// <summary>What stands for the reciprocal of a divisor that is no number. Without this, such a divisor is refused.</summary>
    public Func<Polynomial, Expression, Polynomial>? ReciprocalOf { get; init; }

    public static int Exponent(Power power) => power.Exponent switch
    {
        Number { Value: var value } when value <= Limits.Exponent => (int)value,
        Number => throw new InputException($"this exponent passes the limit of {Limits.Exponent}", power.Exponent.Position),
        _ => throw new InputException("an exponent here is a whole number, 0 or more", power.Exponent.Position),
    };

    public Polynomial Read(Expression expression) => expression switch
    {
        Number number => Polynomial.Constant((Rational)number.Value),
        ImaginaryUnit => Polynomial.Constant(Gaussian.I),
        Sum sum => Add(sum),
        Product product => Multiply(product),
        Power power => Raise(power),
        Call call when Conjugates is not null => Apply(call, Conjugates),
        _ => valueOf(expression),
    };

    private Polynomial Add(Sum sum)
    {
        var total = new PolynomialBuilder();
        foreach (var (negated, term) in sum.Terms) total.Add(Read(term), negated ? -1 : 1);
        return total.Build();
    }

    private Polynomial Multiply(Product product)
    {
        var result = Polynomial.One;
        foreach (var (divides, factor) in product.Factors)
        {
            _budget += ProductsForEachFactor;
            result = Times(result, divides ? Reciprocal(factor) : Read(factor), factor);
        }

        return result;
    }

    private Polynomial Reciprocal(Expression divisor) => Read(divisor) switch
    {
        { IsZero: true } when ReciprocalOf is null => throw new InputException("division by zero", divisor.Position),
        { Degree: 0 } constant => Polynomial.Constant(constant.ConstantTerm.Inverse()),
        var value => ReciprocalOf?.Invoke(value, divisor)
            ?? throw new InputException("only polynomials are read here, so a divisor must be a number", divisor.Position),
    };

    private Polynomial Raise(Power power)
    {
        var exponent = Exponent(power);
        _budget += ProductsForEachFactor;
        if (Conjugates is null || power.Base is not Call { Function: "abs" } abs) return Raise(Read(power.Base), exponent, power);
        if (exponent % 2 != 0) throw OddModulus(abs);
        var half = Raise(Read(abs.OnlyArgument), exponent / 2, power);
        return Times(half, half.Conjugate(Conjugates), power);
    }

    // Squaring suits a single term; for a sum, repeated multiplication by the short factor takes fewer products.
    private Polynomial Raise(Polynomial factor, int exponent, Expression at)
    {
        if (exponent <= 1) return exponent == 0 ? Polynomial.One : factor;
        var isSquared = factor.Count <= 1;
        var result = isSquared ? Raise(Times(factor, factor, at), exponent / 2, at) : factor;
        for (var left = isSquared ? exponent % 2 : exponent - 1; left > 0; left--) result = Times(result, factor, at);
        return result;
    }

    private Polynomial Apply(Call call, int[] conjugates)
    {
        if (call.Function == "abs") throw OddModulus(call);
        if (!Functions.Contains(call.Function))
            throw new InputException(
                $"unknown function '{call.Function}'; {Spelling.Hint(call.Function, Functions)}", call.Position);
        var value = Read(call.OnlyArgument);
        _budget += ProductsForEachFactor;
        Spend(value.Count, call);
        var conjugate = value.Conjugate(conjugates);
        if (call.Function == "conj") return conjugate;
        var factor = call.Function == "Re" ? Half : -Gaussian.I * Half;
        return new PolynomialBuilder().Add(value, factor).Add(conjugate, factor.Conjugate()).Build();
    }

    /// <summary>A product that counts against the limits.</summary>
    public Polynomial Times(Polynomial left, Polynomial right, Expression at)
    {
        if (left.Degree + right.Degree > Limits.Exponent)
            throw new InputException($"the degree passes the limit of {Limits.Exponent}", at.Position);
        Spend(Size(left) * Size(right), at);
        return (left * right).Truncate(MaxDegree);
    }

    private void Spend(long products, Expression at)
    {
        _budget -= products;
        if (_budget < 0)
            throw new InputException($"expanding this passes the limit of {Limits.Expansion:N0} products of terms", at.Position);
    }

    // Two numbers of this many bits take about as long to multiply as two small terms do.
    private static long Size(Polynomial polynomial)
    {
        const int BitsInTerm = 512;
        long size = 0;
        foreach (ref readonly var term in polynomial.Terms)
            size += 1 + (term.Coefficient.Re.BitLength + term.Coefficient.Im.BitLength) / BitsInTerm;
        return size;
    }

    private static InputException OddModulus(Call abs) =>
        new("abs is a polynomial only under an even power, as in abs(z)^2", abs.Position);
}
