using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>
/// The coefficients of differential equations. An element is a <see cref="RationalFunction"/> of numbered symbols: the
/// independent variables, the parameters, I, and the generators, in this order. <see cref="FieldBuilder"/> makes sure that
/// the only relations are I² = −1, one power of each sine and root, and the equations of the parameters.
/// </summary>
/// <remarks>
/// An element is <em>reduced</em> when no relation applies to its numerator and no algebraic symbol is in its denominator.
/// A reduced element is zero only if it is written as zero. Every method takes and returns reduced elements, but for
/// <see cref="Reduce"/>, which mends the result of plain arithmetic.
/// </remarks>
/// <param name="Independent">The names of the independent variables, which are real.</param>
/// <param name="Parameters">The names of the parameters: constants, and real wherever I occurs.</param>
/// <param name="Generators">The functions that have been adjoined.</param>
/// <param name="Stratum">Equations of the parameters, as a Gröbner basis in the order of <see cref="IntegerPolynomial"/>.</param>
internal sealed record DifferentialField(
    string[] Independent, string[] Parameters, Generator[] Generators, IntegerPolynomial[] Stratum)
{
    private Relation[]? _relations;
    private RationalFunction[][]? _gradients;

    /// <summary>The rational functions over Q(i).</summary>
    public static DifferentialField Of(string[] independent, string[] parameters) => new(independent, parameters, [], []);

    public int Variables => Independent.Length;

    public int ImaginaryUnit => Independent.Length + Parameters.Length;

    public int FirstGenerator => ImaginaryUnit + 1;

    public int Symbols => FirstGenerator + Generators.Length;

    /// <summary>The algebraic symbols, ascending.</summary>
    public Relation[] Relations => _relations ??=
    [
        new(ImaginaryUnit, 2, -RationalFunction.One),
        .. Generators.Index().Where(entry => entry.Item.Degree > 0).Select(entry => RelationOf(FirstGenerator + entry.Index)),
    ];

    public Generator GeneratorAt(int symbol) => Generators[symbol - FirstGenerator];

    public IEnumerable<int> SymbolsOf(RationalFunction x) => Enumerable.Range(0, Symbols).Where(x.Holds);

    public RationalFunction Constant(Gaussian value) =>
        value.IsReal ? value.Re : RationalFunction.Variable(ImaginaryUnit) * value.Im + value.Re;

    /// <summary>A polynomial in the symbols, as an element.</summary>
    public RationalFunction Element(Polynomial polynomial)
    {
        var split = new PolynomialBuilder();
        foreach (var (monomial, coefficient) in polynomial.Terms)
            split.Add(monomial, coefficient.Re).Add(monomial * Monomial.Of(ImaginaryUnit), coefficient.Im);
        return Reduce(RationalFunction.Of(split.Build()));
    }

    /// <summary>A numerator or a factor, with the symbol I moved into the coefficients.</summary>
    public Polynomial ToPolynomial(IntegerPolynomial polynomial)
    {
        if (!polynomial.Holds(ImaginaryUnit)) return polynomial.ToPolynomial();
        var ((a, re), (b, im)) = (polynomial.CoefficientOf(ImaginaryUnit, 0), polynomial.CoefficientOf(ImaginaryUnit, 1));
        return re.ToPolynomial() * a + im.ToPolynomial() * (Gaussian.I * b);
    }

    /// <summary>The value of an element of Q(i); null for any other.</summary>
    public Gaussian? AsNumber(RationalFunction x) =>
        x.IsRational ? x.Content
        : SymbolsOf(x).All(symbol => symbol == ImaginaryUnit) ? ToPolynomial(x.Numerator).ConstantTerm * x.Content
        : null;

    public RationalFunction Multiply(RationalFunction x, RationalFunction y) => Reduce(x * y);

    public RationalFunction Divide(RationalFunction x, RationalFunction y) => Multiply(x, Inverse(y));

    public RationalFunction Power(RationalFunction x, int exponent) => exponent switch
    {
        < 0 => Power(Inverse(x), -exponent),
        0 => RationalFunction.One,
        _ => exponent % 2 == 1 ? Multiply(Power(x, exponent - 1), x) : Power(Multiply(x, x), exponent / 2),
    };

    public RationalFunction Inverse(RationalFunction x)
    {
        if (x.IsZero) throw new DivideByZeroException();
        var (cofactor, norm) = Rationalise(x, lowest: ImaginaryUnit);
        return Reduce(cofactor / norm);
    }

    /// <summary>
    /// A cofactor that clears the algebraic symbols from some symbol up out of a nonzero element, and the product.
    /// </summary>
    public (RationalFunction Cofactor, RationalFunction Norm) Rationalise(RationalFunction x, int lowest)
    {
        var (cofactor, norm) = (RationalFunction.One, x);
        for (var i = Relations.Length - 1; i >= 0 && Relations[i].Symbol >= lowest; i--)
        {
            if (!norm.Holds(Relations[i].Symbol)) continue;
            var adjugate = Adjugate(norm, Relations[i]);
            (cofactor, norm) = (Multiply(cofactor, adjugate), Multiply(norm, adjugate));
        }

        return norm.IsZero
            ? throw new UndecidableException($"whether {this.Format(x)} is zero cannot be decided here")
            : (cofactor, norm);
    }

    public RationalFunction Conjugate(RationalFunction x) =>
        x.Holds(ImaginaryUnit) ? Reduce(x.CoefficientOf(ImaginaryUnit, 0) * 2 - x) : x;

    public RationalFunction Derivative(RationalFunction x, int variable)
    {
        if (x.IsRational) return RationalFunction.Zero;
        return Reduce(Generators.Length == 0 ? x.Derivative(variable) : ChainRule(x, variable, _gradients ??= Gradients()));
    }

    public RationalFunction[] Gradient(RationalFunction x) => [.. Independent.Select((_, variable) => Derivative(x, variable))];

    /// <summary>Whether every derivative is zero.</summary>
    public bool IsConstant(RationalFunction x) => Gradient(x).All(partial => partial.IsZero);

    /// <summary>The reduced form of any quotient whose denominator is not zero in the field.</summary>
    public RationalFunction Reduce(RationalFunction x)
    {
        if (x.IsRational) return x;
        for (var i = Relations.Length - 1; i >= 0; i--)
        {
            var (symbol, degree, _) = Relations[i];
            if (x.Denominator.Holds(symbol)) return Import(x);
            if (x.Numerator.Degree(symbol) >= degree) x = Lower(x, Relations[i]);
        }

        return Stratum.Length == 0 ? x : ModuloStratum(x);
    }

    /// <summary>The image of an element of a field with fewer relations.</summary>
    /// <exception cref="DivideByZeroException">Its denominator vanishes here.</exception>
    public RationalFunction Import(RationalFunction x) => x.Denominator.Factors.Aggregate(
        Reduce(RationalFunction.Of(x.Numerator) * x.Content),
        (quotient, power) => Multiply(quotient, Power(Reduce(RationalFunction.Of(power.Factor)), -power.Exponent)));

    private Relation RelationOf(int symbol)
    {
        var (kind, argument, degree, _) = GeneratorAt(symbol);
        if (kind == GeneratorKind.Root) return new(symbol, degree, argument);
        var cosine = RationalFunction.Variable(symbol - 1);
        return new(symbol, degree, RationalFunction.One - cosine * cosine);
    }

    private static RationalFunction Lower(RationalFunction x, Relation relation)
    {
        var (symbol, degree, value) = relation;
        var root = IntegerPolynomial.Variable(symbol);
        var products = new (RationalFunction, RationalFunction)[x.Numerator.Degree(symbol) + 1];
        var multiple = RationalFunction.Over((x.Content, IntegerPolynomial.One), x.Denominator);
        for (var power = 0; power < products.Length; power++)
        {
            if (power > 0 && power % degree == 0) multiple *= value;
            var (content, coefficient) = x.Numerator.CoefficientOf(symbol, power);
            products[power] = (RationalFunction.Of(coefficient * root.Power(power % degree)) * content, multiple);
        }

        return RationalFunction.SumOfProducts(products);
    }

    private RationalFunction ModuloStratum(RationalFunction x)
    {
        var (content, numerator) = (x.Content, x.Numerator);
        while (Array.Find(Stratum, numerator.IsReducibleBy) is { } equation)
        {
            (var scale, numerator) = numerator.Remainder(equation);
            content *= scale;
        }

        return ReferenceEquals(numerator, x.Numerator) ? x : RationalFunction.Over((content, numerator), x.Denominator);
    }

    // The method of Faddeev and LeVerrier. Over a radical of degree n, the trace of an element is n times its constant term.
    private RationalFunction Adjugate(RationalFunction x, Relation relation)
    {
        var adjugate = RationalFunction.One;
        for (var step = 1; step < relation.Degree; step++)
        {
            var product = Multiply(x, adjugate);
            adjugate = product - product.CoefficientOf(relation.Symbol, 0) * Rational.FromFraction(relation.Degree, step);
        }

        return adjugate;
    }

    private RationalFunction ChainRule(RationalFunction x, int variable, RationalFunction[][] gradients)
    {
        List<(RationalFunction, RationalFunction)> products = [(x.Derivative(variable), RationalFunction.One)];
        for (var symbol = FirstGenerator; symbol < Symbols; symbol++)
        {
            if (x.Holds(symbol) && gradients[symbol - FirstGenerator][variable] is { IsZero: false } inner)
                products.Add((x.Derivative(symbol), inner));
        }

        return RationalFunction.SumOfProducts([.. products]);
    }

    private RationalFunction[][] Gradients()
    {
        var gradients = new RationalFunction[Generators.Length][];
        foreach (var (index, (kind, argument, degree, _)) in Generators.Index())
        {
            var symbol = FirstGenerator + index;
            var outer = kind switch
            {
                GeneratorKind.Exp => RationalFunction.Variable(symbol),
                GeneratorKind.Cos => -RationalFunction.Variable(symbol + 1),
                GeneratorKind.Sin => RationalFunction.Variable(symbol - 1),
                GeneratorKind.Log => Inverse(argument),
                _ => argument.IsZero ? argument : Divide(RationalFunction.Variable(symbol), argument * degree),
            };
            gradients[index] = [.. Independent.Select((_, variable) => Reduce(outer * ChainRule(argument, variable, gradients)))];
        }

        return gradients;
    }

    /// <summary>The power <c>Symbol^Degree</c> is <c>Value</c>, an element in the earlier symbols.</summary>
    public sealed record Relation(int Symbol, int Degree, RationalFunction Value);
}
