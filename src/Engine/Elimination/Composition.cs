using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>
/// Puts functions in for the variables of a field. The results lie in a second field, which grows by what they need. A
/// pole raises <see cref="DivideByZeroException"/>, and a doubtful branch <see cref="UndecidableException"/>.
/// </summary>
/// <param name="source">A field with no parameters.</param>
/// <param name="images">Of its first variables; no other may be met.</param>
/// <param name="target">The second field.</param>
/// <param name="isGuess">Whether any branch of a root will do, and exp(t + 1) is to be split as exp(1)·exp(t).</param>
internal sealed class Composition(DifferentialField source, RationalFunction[] images, FieldBuilder target, bool isGuess = false)
{
    private readonly Dictionary<int, RationalFunction> _generators = [];

    /// <summary>The variables of the target that were taken as positive to fix a root, as in sqrt(x²) = x.</summary>
    public SortedSet<int> Positive { get; } = [];

    public static RationalFunction[] Identity(int variables) =>
        [.. Enumerable.Range(0, variables).Select(RationalFunction.Variable)];

    /// <summary>The result of a computation with functions; null if it meets a pole or cannot be decided.</summary>
    public static T? Attempt<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (Exception error) when (error is DivideByZeroException or UndecidableException)
        {
            return null;
        }
    }

    /// <summary>One of the roots, with whole powers taken out of the radical whatever their sign.</summary>
    public static RationalFunction AnyRoot(RationalFunction x, int degree, FieldBuilder builder)
    {
        var field = builder.Field;
        var outside = x.Factor().Aggregate(RationalFunction.One, (product, power) =>
            field.Multiply(product, field.Power(RationalFunction.Of(power.Factor), power.Exponent / degree)));
        var radical = builder.Power(field.Divide(x, field.Power(outside, degree)), Rational.FromFraction(1, degree));
        return builder.Field.Multiply(outside, radical);
    }

    public RationalFunction Of(RationalFunction x)
    {
        var quotient = Of(x.Numerator) * x.Content;
        foreach (var (factor, exponent) in x.Denominator.Factors) quotient = Times(quotient, Of(factor), -exponent);
        return quotient;
    }

    /// <summary>The outer function of a generator, of another argument.</summary>
    public RationalFunction Apply(Generator generator, RationalFunction x)
    {
        if (generator.Kind == GeneratorKind.Log) return target.Log(x);
        if (generator.Kind == GeneratorKind.Root)
            return isGuess ? AnyRoot(x, generator.Degree, target) : Root(x, generator.Degree);
        Func<RationalFunction, RationalFunction> function =
            generator.Kind switch { GeneratorKind.Exp => target.Exp, GeneratorKind.Cos => target.Cos, _ => target.Sin };
        if (isGuess && x.Denominator.IsOne) function(x - x.Content * x.Numerator.ToPolynomial().ConstantTerm.Re);
        return function(x);
    }

    private RationalFunction Of(IntegerPolynomial polynomial) =>
        RationalFunction.Sum(Array.ConvertAll(polynomial.ToPolynomial().Terms.ToArray(), Of));

    private RationalFunction Of(Term term)
    {
        RationalFunction product = term.Coefficient.Re;
        foreach (var (symbol, exponent) in term.Monomial) product = Times(product, OfSymbol(symbol), exponent);
        return product;
    }

    private RationalFunction Times(RationalFunction x, RationalFunction y, int exponent) =>
        target.Field.Multiply(x, target.Field.Power(y, exponent));

    private RationalFunction OfSymbol(int symbol) =>
        symbol < source.Variables ? images[symbol]
        : symbol == source.ImaginaryUnit ? target.Field.Constant(Gaussian.I)
        : _generators.TryGetValue(symbol, out var known) ? known
        : _generators[symbol] = Apply(source.GeneratorAt(symbol), Of(source.GeneratorAt(symbol).Argument));

    // The builder takes the argument of a logarithm as positive.
    private RationalFunction Root(RationalFunction x, int degree)
    {
        var exponent = Rational.FromFraction(1, degree);
        if (Attempt(() => target.Power(x, exponent)) is { } root) return root;
        int[] variables = [.. Enumerable.Range(0, target.Field.Variables).Where(x.Holds)];
        foreach (var variable in variables) target.Log(RationalFunction.Variable(variable));
        Positive.UnionWith(variables);
        return target.Power(x, exponent);
    }
}
