using Prolong.Engine.Arithmetic;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>A name, perhaps conjugated, and the variables by which it is differentiated.</summary>
internal sealed record Leaf(string Name, string[] By, bool IsConjugate = false)
{
    public string Function => IsConjugate ? $"conj({Name})" : Name;

    /// <summary>One spelling for all the orders of differentiation.</summary>
    public string Key => By.Length == 0 ? Function : $"{Function}[{string.Join(',', By.Order(StringComparer.Ordinal))}]";
}

/// <summary>Substitutes series for the leaves of a syntax tree. Conjugation is pushed down to the leaves.</summary>
internal sealed record Evaluator(Func<Leaf, Series> Leaves)
{
    private static readonly Value I = new(Gaussian.I);

    /// <summary>The value of a function that is not elementary, from its name and its arguments.</summary>
    public Func<string, Series[], Series> Functions { get; init; } =
        (name, _) => throw new InvalidDataException($"the function {name} is not known");

    public Func<Series, Series, Series> Brackets { get; init; } =
        (_, _) => throw new InvalidDataException("a Lie bracket stands where a scalar should");

    /// <summary>An expression of an answer; for an equation, the difference of its sides.</summary>
    public static Expression Parse(string text)
    {
        try
        {
            return Parser.ParseEquation(text).Difference;
        }
        catch (InputException error)
        {
            throw new InvalidDataException($"an expression of the answer cannot be read: {error.Message}");
        }
    }

    public Series Of(string text) => Of(Parse(text));

    public Series Of(Expression expression, bool conjugated = false) => expression switch
    {
        Number number => new Value((Rational)number.Value),
        ImaginaryUnit => conjugated ? -I : I,
        Name name => Leaves(new(name.Text, [], conjugated)),
        Derivative jet => Leaves(new(jet.Unknown.Text, Array.ConvertAll(jet.By, variable => variable.Text), conjugated)),
        Sum sum =>
            Series.Sum(sum.Terms.Select(entry => entry.Negated ? -Of(entry.Term, conjugated) : Of(entry.Term, conjugated))),
        Product product => product.Factors.Skip(1).Aggregate(Of(product.Factors[0].Factor, conjugated), (before, entry) =>
            entry.Divides ? before / Of(entry.Factor, conjugated) : before * Of(entry.Factor, conjugated)),
        Power(Call { Function: "abs" } modulus, var top, _) => Raise(Norm(modulus), Of(top, conjugated) / 2),
        Power power => Raise(Of(power.Base, conjugated), Of(power.Exponent, conjugated)),
        Call call => Of(call, conjugated),
        Bracket bracket => Brackets(Of(bracket.Left, conjugated), Of(bracket.Right, conjugated)),
        _ => throw new InvalidDataException("a vector stands where a scalar should"),
    };

    private Series Of(Call call, bool conjugated)
    {
        Series Argument(bool flipped = false) => Of(call.OnlyArgument, conjugated != flipped);
        return call.Function switch
        {
            "conj" => Argument(flipped: true),
            "Re" => (Argument() + Argument(flipped: true)) / 2,
            "Im" => (Of(call.OnlyArgument) - Of(call.OnlyArgument, conjugated: true)) / (2 * I),
            "abs" => Root(Norm(call)),
            "sqrt" => Root(Argument()),
            "exp" => Argument().Exp(),
            "log" => Argument().Log(),
            "sinh" => Hyperbolic(Argument(), -1),
            "cosh" => Hyperbolic(Argument(), 1),
            "sin" => Hyperbolic(Argument() * I, -1) / I,
            "cos" => Hyperbolic(Argument() * I, 1),
            "tan" => Of(call with { Function = "sin" }, conjugated) / Of(call with { Function = "cos" }, conjugated),
            _ => Functions(call.Function, Array.ConvertAll(call.Arguments, argument => Of(argument, conjugated))),
        };
    }

    private Series Norm(Call modulus) => Of(modulus.OnlyArgument) * Of(modulus.OnlyArgument, conjugated: true);

    private static Series Hyperbolic(Series x, int sign) => (x.Exp() + (-x).Exp() * sign) / 2;

    private static Series Root(Series x) => (x.Log() / 2).Exp();

    /// <summary>A root of odd degree of a negative number is the real one.</summary>
    private static Series Raise(Series bottom, Series top)
    {
        var isRational = top.Terms.All(term => term is { Monomial.IsOne: true, Value: { IsExact: true, Centre.IsReal: true } });
        var exponent = top.Constant.Centre.Re;
        if (isRational && exponent.IsInteger) return bottom.Power((int)exponent.Numerator);
        return isRational && !exponent.Denominator.IsEven && bottom.Constant.IsNegative
            ? Raise(-bottom, top) * (exponent.Numerator.IsEven ? 1 : -1)
            : (bottom.Log() * top).Exp();
    }
}
