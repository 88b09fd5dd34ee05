using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// Applies exp, log, sin, cos and roots to elements, and adjoins a generator whenever the result is not yet in the field.
/// Earlier elements stay valid as the field grows.
/// </summary>
/// <remarks>
/// By Risch's structure theorem (1979), exp f is algebraic over the field only if f is, up to a constant, a rational
/// combination of the logarithms and of the arguments of exponentials so far; and likewise log f. Sines and cosines are
/// the exponentials of imaginary arguments. So each new generator is independent, and zero is always recognised.
/// </remarks>
internal sealed partial class FieldBuilder
{
    private const int LargestMultiple = 1000;

    // A generator is adjoined for its argument divided by this: exp(x/2) serves for exp(x) too, but not the reverse.
    private readonly Dictionary<string, int> _divisors;
    private readonly Dictionary<int, string> _keys = [];

    private FieldBuilder(DifferentialField field, Dictionary<string, int> divisors) => (Field, _divisors) = (field, divisors);

    public DifferentialField Field { get; private set; }

    private RationalFunction I => Field.Constant(Gaussian.I);

    /// <summary>Runs a construction in a new field, and runs it again whenever a generator proves too coarse.</summary>
    /// <exception cref="UndecidableException">The relations among the functions are not known.</exception>
    public static T Build<T>(string[] independent, string[] parameters, Func<FieldBuilder, T> construct)
    {
        for (Dictionary<string, int> divisors = []; ;)
        {
            try
            {
                return construct(new(DifferentialField.Of(independent, parameters), divisors));
            }
            catch (CoarseGeneratorException coarse)
            {
                divisors[coarse.Key] = coarse.Divisor;
            }
        }
    }

    public RationalFunction Exp(RationalFunction x)
    {
        var modulus = Exponential(x.CoefficientOf(Field.ImaginaryUnit, 0), GeneratorKind.Exp);
        var phase = Exponential(x.CoefficientOf(Field.ImaginaryUnit, 1), GeneratorKind.Cos);
        return Field.Multiply(modulus, phase);
    }

    public RationalFunction Cos(RationalFunction x) =>
        (Exp(Field.Multiply(I, x)) + Exp(Field.Multiply(-I, x))) * Rational.FromFraction(1, 2);

    public RationalFunction Sin(RationalFunction x)
    {
        var difference = Exp(Field.Multiply(I, x)) - Exp(Field.Multiply(-I, x));
        return Field.Divide(difference, I * 2);
    }

    public RationalFunction Log(RationalFunction x)
    {
        if (x.IsZero) throw new DivideByZeroException();
        if (x.IsOne) return RationalFunction.Zero;
        if (x.Holds(Field.ImaginaryUnit) || x.IsRational && x.Content.Sign < 0)
            throw new UndecidableException(
                $"the branch of log({Field.Format(x)}) is not known, since its argument is not positive");
        var peers = Peers(GeneratorKind.Exp, Field.IsConstant(x));
        if (Field.IsConstant(x)) return ConstantLog(x, peers);

        var inverse = Field.Inverse(x);
        var slope = Array.ConvertAll(Field.Gradient(x), partial => Field.Multiply(partial, inverse));
        if (Express(slope, Array.ConvertAll(peers, peer => Field.Gradient(peer.Exponent))) is not { } multiples)
            return Adjoin(GeneratorKind.Log, x);

        // What is left of log x is the logarithm of a constant.
        var common = Small(multiples.Aggregate(Rational.One, (gcd, next) => Rational.Gcd(gcd, next)).Denominator);
        var (sum, rest) = (RationalFunction.Zero, Field.Power(x, common));
        foreach (var (peer, multiple) in peers.Zip(multiples))
        {
            sum += peer.Exponent * multiple;
            rest = Field.Multiply(rest, Field.Power(peer.Value, -Small((multiple * common).Numerator)));
        }

        return sum + Log(rest) * Rational.FromFraction(1, common);
    }

    /// <summary>The power with any exponent: by roots if that is rational, and otherwise exp(exponent·log x).</summary>
    public RationalFunction Power(RationalFunction x, RationalFunction exponent)
    {
        if (exponent.IsRational) return RationalPower(x, exponent.Content);
        var logarithm = Log(x);
        return Exp(Field.Multiply(exponent, logarithm));
    }

    private static int Small(BigInteger multiple) => BigInteger.Abs(multiple) <= LargestMultiple
        ? (int)multiple
        : throw new UndecidableException($"this needs a power or a root beyond the limit of {LargestMultiple}");

    /// <summary>The rational numbers that combine some independent vectors into a target; null if there are none.</summary>
    private static Rational[]? Express(RationalFunction[] target, RationalFunction[][] vectors)
    {
        if (vectors.Length == 0) return null;
        var relations = RationalRelations.Among([.. vectors, target], WorkContext.Inline(default));
        var relation = Array.Find(relations, kernel => !kernel[vectors.Length].IsZero);
        return relation is null ? null : [.. vectors.Select((_, i) => -relation[i] / relation[vectors.Length])];
    }

    /// <summary>exp(x) for the kind <c>Exp</c>, and cos x + i sin x for <c>Cos</c>. The argument is real.</summary>
    private RationalFunction Exponential(RationalFunction x, GeneratorKind kind)
    {
        if (x.IsZero) return RationalFunction.One;
        var isConstant = Field.IsConstant(x);
        RationalFunction[] Signature(RationalFunction exponent) => isConstant ? [exponent] : Field.Gradient(exponent);
        var peers = Peers(kind, isConstant);
        if (Express(Signature(x), Array.ConvertAll(peers, peer => Signature(peer.Exponent))) is not { } multiples)
        {
            AdjoinExponential(Field.IsNegative(x) ? -x : x, kind);
            return Exponential(x, kind);
        }

        var (product, rest) = (RationalFunction.One, x);
        foreach (var (peer, multiple) in peers.Zip(multiples))
        {
            var isLog = Field.GeneratorAt(peer.Symbol).Kind == GeneratorKind.Log;
            if (!isLog && !multiple.IsInteger) throw Coarse(peer.Symbol, multiple.Denominator);
            var power = RationalPower(peer.Value, multiple);
            (product, rest) = (Field.Multiply(product, power), rest - peer.Exponent * multiple);
        }

        var constant = Exponential(rest, kind);
        return Field.Multiply(product, constant);
    }

    /// <summary>The known pairs with Value = exp(Exponent), or with Value = exp(i·Exponent) for the kind <c>Cos</c>.</summary>
    private Peer[] Peers(GeneratorKind kind, bool areConstant) =>
    [
        .. from symbol in Enumerable.Range(Field.FirstGenerator, Field.Generators.Length)
           let generator = Field.GeneratorAt(symbol)
           where generator.Kind == kind || (generator.Kind, kind) is (GeneratorKind.Log, GeneratorKind.Exp)
           where Field.IsConstant(generator.Argument) == areConstant
           let itself = RationalFunction.Variable(symbol)
           select generator.Kind switch
           {
               GeneratorKind.Log => new Peer(symbol, itself, generator.Argument),
               GeneratorKind.Exp => new Peer(symbol, generator.Argument, itself),
               _ => new Peer(symbol, generator.Argument, itself + I * RationalFunction.Variable(symbol + 1)),
           },
    ];

    private RationalFunction ConstantLog(RationalFunction x, Peer[] peers)
    {
        const int HighestPowerTried = 8;
        foreach (var peer in peers)
        {
            for (var power = -HighestPowerTried; power <= HighestPowerTried; power++)
            {
                if (Field.Power(peer.Value, power).Equals(x)) return peer.Exponent * power;
                if (Field.Power(x, power).Equals(peer.Value)) return peer.Exponent * Rational.FromFraction(1, power);
            }
        }

        return Adjoin(GeneratorKind.Log, x);
    }

    private void AdjoinExponential(RationalFunction x, GeneratorKind kind)
    {
        var argument = x * Rational.FromFraction(1, Divisor($"{kind} {Field.Format(x)}"));
        Adjoin(kind, argument);
        if (kind == GeneratorKind.Cos) Adjoin(GeneratorKind.Sin, argument, degree: 2);
    }

    /// <summary>How much finer the next generator must be than it is asked to be, as earlier runs have found.</summary>
    private int Divisor(string key) => _divisors.GetValueOrDefault(_keys[Field.Symbols] = key, 1);

    private CoarseGeneratorException Coarse(int symbol, BigInteger factor) =>
        new(_keys[symbol], Small(_divisors.GetValueOrDefault(_keys[symbol], 1) * factor));

    private RationalFunction Adjoin(GeneratorKind kind, RationalFunction argument, int degree = 0)
    {
        var text = Field.Format(argument);
        var name = kind != GeneratorKind.Root ? $"{kind.ToString().ToLowerInvariant()}({text})"
            : degree == 2 ? $"sqrt({text})"
            : text.All(char.IsLetterOrDigit) ? $"({text}^(1/{degree}))" : $"(({text})^(1/{degree}))";
        var generator = new Generator(kind, argument, degree, name);
        if (degree == 0 && IsNumber(argument)) RequireIndependence(generator);
        Field = new(Field.Independent, Field.Parameters, [.. Field.Generators, generator], []);
        return RationalFunction.Variable(Field.Symbols - 1);
    }

    // By Lindemann and Weierstrass, the exponentials of algebraic numbers obey only the evident relations, and one logarithm
    // of an algebraic number is transcendental. Anything more is an open problem.
    private void RequireIndependence(Generator number)
    {
        bool IsAlgebraic(RationalFunction x) => Field.SymbolsOf(x).All(symbol =>
            symbol >= Field.FirstGenerator && Field.GeneratorAt(symbol) is { Kind: GeneratorKind.Root } root
                && IsAlgebraic(root.Argument));
        var others = Array.FindAll(Field.Generators, other => other.Degree == 0 && IsNumber(other.Argument));
        if (!IsAlgebraic(number.Argument))
            throw new UndecidableException($"it is not known whether {number.Name} is transcendental");
        if (Array.Find(others, other => other.Kind == GeneratorKind.Log || number.Kind == GeneratorKind.Log) is { } rival)
            throw new UndecidableException(
                $"it is not known whether {rival.Name} and {number.Name} are algebraically independent");
    }

    private bool IsNumber(RationalFunction x) => Field.IsConstant(x) && !Field.DependsOnParameters(x);

    private sealed record Peer(int Symbol, RationalFunction Exponent, RationalFunction Value);

    private sealed class CoarseGeneratorException(string key, int divisor) : Exception
    {
        public string Key => key;

        public int Divisor => divisor;
    }
}
