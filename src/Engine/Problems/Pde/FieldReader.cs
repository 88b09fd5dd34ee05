using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Pde;

/// <summary>Reads syntax trees as elements of a differential field, which grows by the functions that they hold.</summary>
internal sealed class FieldReader
{
    private const long LargestProduct = 20 * Limits.Expansion;

    private static readonly Rational Half = Rational.FromFraction(1, 2);

    private static readonly Dictionary<string, Func<FieldReader, RationalFunction, RationalFunction>> Functions = new()
    {
        ["exp"] = (reader, x) => reader.Builder.Exp(x),
        ["log"] = (reader, x) => reader.Builder.Log(reader.Divisor(x)),
        ["sqrt"] = (reader, x) => reader.Builder.Sqrt(x),
        ["sin"] = (reader, x) => reader.Builder.Sin(x),
        ["cos"] = (reader, x) => reader.Builder.Cos(x),
        ["tan"] = (reader, x) => reader.Quotient(reader.Builder.Sin(x), reader.Builder.Cos(x)),
        ["sinh"] = (reader, x) => (reader.Builder.Exp(x) - reader.Builder.Exp(-x)) * Half,
        ["cosh"] = (reader, x) => (reader.Builder.Exp(x) + reader.Builder.Exp(-x)) * Half,
        ["conj"] = (reader, x) => reader.Field.Conjugate(x),
        ["Re"] = (reader, x) => x.CoefficientOf(reader.Field.ImaginaryUnit, 0),
        ["Im"] = (reader, x) => x.CoefficientOf(reader.Field.ImaginaryUnit, 1),
    };

    private readonly Dictionary<string, RationalFunction> _values = [];
    private readonly Dictionary<string, int> _symbols;
    private readonly HashSet<RationalFunction> _divisors = [];

    private FieldReader(FieldBuilder builder)
    {
        Builder = builder;
        _symbols = Field.Independent.Concat(Field.Parameters).Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    public FieldBuilder Builder { get; }

    /// <summary>The field so far. It holds everything that has been read.</summary>
    public DifferentialField Field => Builder.Field;

    /// <summary>What must not vanish for the expressions so far to have a meaning.</summary>
    public IReadOnlyCollection<RationalFunction> Divisors => _divisors;

    /// <summary>
    /// Reads a problem in a new field. The reading starts again if a generator proves too coarse, as exp(x) does when
    /// exp(x/2) turns up; so it must read everything that the field is to hold, and have no other effect.
    /// </summary>
    public static T Reading<T>(string[] independent, string[] parameters, Func<FieldReader, T> read) =>
        FieldBuilder.Build(independent, parameters, builder => read(new(builder)));

    /// <summary>Gives a name a value, as <c>--at</c> does.</summary>
    public void Define(string name, RationalFunction value) => _values[name] = value;

    /// <summary>
    /// Adjoins the functions in some expressions, simplest first, so that sin(x + y) is written by sin(x) and not the reverse.
    /// It passes over those that hold anything but the field's own names.
    /// </summary>
    public void Adjoin(IEnumerable<Expression> expressions)
    {
        bool IsKnown(Expression part) => part switch
        {
            Name name => _symbols.ContainsKey(name.Text) || _values.ContainsKey(name.Text),
            Call call => Functions.ContainsKey(call.Function),
            _ => part is not Derivative,
        };
        var calls = expressions.SelectMany(expression => expression.Walk()).OfType<Call>()
            .Where(call => call.Walk().All(IsKnown));
        foreach (var call in calls.OrderBy(call => call.Walk().Count())) Read(call);
    }

    /// <exception cref="InputException">The expression is not a function of the field's names, or is beyond deciding.</exception>
    public RationalFunction Read(Expression expression)
    {
        try
        {
            return expression switch
            {
                Number number => (Rational)number.Value,
                ImaginaryUnit => Field.Constant(Gaussian.I),
                Name name => Lookup(name),
                Sum sum => RationalFunction.Sum([.. sum.Terms.Select(entry => Read(entry.Term) * (entry.Negated ? -1 : 1))]),
                Product product => Multiply(product.Factors),
                Power power => Raise(power),
                Call call when Functions.TryGetValue(call.Function, out var function) => function(this, Read(call.OnlyArgument)),
                Call call => throw new InputException(
                    $"unknown function '{call.Function}'; {Spelling.Hint(call.Function, Functions.Keys)}", call.Position),
                Derivative derivative =>
                    throw new InputException($"'{derivative.Unknown.Text}' has no derivatives here", derivative.Position),
                _ => throw new InputException("expected a function, not a list", expression.Position),
            };
        }
        catch (Exception error) when (error is UndecidableException or DivideByZeroException)
        {
            var cause = expression is Call { Function: "log" } ? "the logarithm of zero" : "division by zero";
            throw new InputException(error is UndecidableException ? error.Message : cause, expression.Position);
        }
    }

    /// <summary>The product of some factors and divisors.</summary>
    public RationalFunction Multiply(IEnumerable<(bool Divides, Expression Factor)> factors)
    {
        var product = RationalFunction.One;
        foreach (var (divides, factor) in factors)
        {
            var value = Read(factor);
            if (divides && value.IsZero) throw new InputException("division by zero", factor.Position);
            product = Times(product, divides ? Field.Inverse(Divisor(value)) : value, factor);
        }

        return product;
    }

    private RationalFunction Lookup(Name name) =>
        _values.TryGetValue(name.Text, out var value) ? value
        : _symbols.TryGetValue(name.Text, out var symbol) ? _values[name.Text] = RationalFunction.Variable(symbol)
        : throw new InputException($"unknown name '{name.Text}'; {Spelling.Hint(name.Text, _symbols.Keys)}", name.Position);

    private RationalFunction Raise(Power power)
    {
        var (factor, exponent) = (Read(power.Base), Read(power.Exponent));
        if (!exponent.IsRational || exponent.Content.Sign < 0) Divisor(factor);
        if (!exponent.IsRational || !exponent.Content.IsInteger) return Builder.Power(factor, exponent);
        if (exponent.Content.Abs() > Limits.Exponent)
            throw new InputException($"this exponent passes the limit of {Limits.Exponent}", power.Exponent.Position);

        var (result, square) = (RationalFunction.One, exponent.Content.Sign < 0 ? Field.Inverse(factor) : factor);
        for (var left = (int)exponent.Content.Abs().Numerator; left > 0; left /= 2)
        {
            if (left % 2 == 1) result = Times(result, square, power);
            if (left > 1) square = Times(square, square, power);
        }

        return result;
    }

    private RationalFunction Times(RationalFunction x, RationalFunction y, Expression at)
    {
        static long Words(RationalFunction z) => z.Numerator.Size + z.Content.BitLength / 64;
        if (Words(x) * Words(y) > LargestProduct)
            throw new InputException($"expanding this passes the limit of {LargestProduct:N0} products of terms", at.Position);
        var product = Field.Multiply(x, y);
        var isTooHigh = product.Denominator.Factors.Any(power => power.Exponent > Limits.Exponent)
            || Enumerable.Range(0, product.Numerator.Width).Any(symbol => product.Numerator.Degree(symbol) > Limits.Exponent);
        return isTooHigh ? throw new InputException($"the degree passes the limit of {Limits.Exponent}", at.Position) : product;
    }

    private RationalFunction Quotient(RationalFunction x, RationalFunction y) => Field.Divide(x, Divisor(y));

    private RationalFunction Divisor(RationalFunction x)
    {
        if (!x.IsRational) _divisors.Add(x);
        return x;
    }
}
