using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

// Radicals. One is adjoined only if the field does not hold it, so the field never has zero divisors.
internal sealed partial class FieldBuilder
{
    private const int MostRelations = 12; // the search for a square root doubles with each
    private const int LargestTrialDivisor = 100_000;

    /// <summary>The square root that is positive where the argument is.</summary>
    public RationalFunction Sqrt(RationalFunction x)
    {
        if (x.IsZero) return x;
        if (x.IsRational && x.Content.Sign < 0) return Sqrt(-x) * I;
        if (x.Holds(Field.ImaginaryUnit))
            throw new UndecidableException("the branch of a square root of a complex function is not known");
        if (Field.Relations.Length > MostRelations)
            throw new UndecidableException($"this passes the limit of {MostRelations} roots and sines");
        if (SquareRoot(x, Field.Relations.Length - 1) is not { } root) return Adjoin(GeneratorKind.Root, x, degree: 2);
        return Sign(root, x) is not 0 and var sign
            ? root * sign
            : throw new UndecidableException(
                $"sqrt({Field.Format(x)}) is {Field.Format(root)} or its negative: write the one that is meant");
    }

    private static Rational? ExactRoot(Rational x)
    {
        static BigInteger Floor(BigInteger square)
        {
            var root = BigInteger.One << (int)(square.GetBitLength() / 2 + 1);
            while (root * root > square) root = (root + square / root) / 2;
            return root;
        }

        if (x.Sign <= 0) return null;
        var root = Rational.FromFraction(Floor(x.Numerator), Floor(x.Denominator));
        return root * root == x ? root : null;
    }

    private static IEnumerable<(RationalFunction Prime, int Exponent)> Primes(BigInteger number, int sign)
    {
        for (var divisor = 2; !number.IsOne; divisor++)
        {
            if (divisor > LargestTrialDivisor)
                throw new UndecidableException("the number under this root has too large a prime factor");
            for (; number % divisor == 0; number /= divisor) yield return ((Rational)divisor, sign);
        }
    }

    private RationalFunction RationalPower(RationalFunction x, Rational exponent)
    {
        var (top, bottom) = (Small(exponent.Numerator), Small(exponent.Denominator));
        if (bottom == 1 || x.IsZero) return Field.Power(x, top);
        if (bottom % 2 == 1) return OddPower(x, exponent);

        // With m odd, top/(2ᵏm) = a/2ᵏ + b/m.
        var (root, twos) = (x, 1);
        for (; bottom / twos % 2 == 0; twos *= 2) root = Sqrt(root);
        var a = Enumerable.Range(0, twos).First(a => (top - a * (bottom / twos)) % twos == 0);
        var rest = RationalPower(x, exponent - Rational.FromFraction(a, twos));
        return Field.Multiply(Field.Power(root, a), rest);
    }

    // Real roots of odd degree are multiplicative, and those of distinct primes are independent by Eisenstein's criterion.
    private RationalFunction OddPower(RationalFunction x, Rational exponent)
    {
        if (Field.Relations.Any(relation => x.Holds(relation.Symbol)))
            throw new UndecidableException("a root of odd degree of I, of a sine or of another root cannot be decided");
        var primes = x.Factor().Select(power => (Prime: RationalFunction.Of(power.Factor), power.Exponent))
            .Concat(Primes(BigInteger.Abs(x.Content.Numerator), 1)).Concat(Primes(x.Content.Denominator, -1));
        var product = x.Content.Sign < 0 && !exponent.Numerator.IsEven ? -RationalFunction.One : RationalFunction.One;
        foreach (var powers in primes.GroupBy(power => power.Prime, power => power.Exponent))
        {
            var factor = PrimePower(powers.Key, exponent * powers.Sum());
            product = Field.Multiply(product, factor);
        }

        return product;
    }

    private RationalFunction PrimePower(RationalFunction prime, Rational exponent)
    {
        if (exponent.IsInteger) return Field.Power(prime, Small(exponent.Numerator));
        if (Array.Find(Field.Relations, relation => relation.Degree % 2 == 1 && relation.Value.Equals(prime)) is not { } root)
        {
            Adjoin(GeneratorKind.Root, prime, Small(exponent.Denominator * Divisor($"root {Field.Format(prime)}")));
            return PrimePower(prime, exponent);
        }

        var multiple = exponent * root.Degree;
        if (!multiple.IsInteger) throw Coarse(root.Symbol, multiple.Denominator);
        return Field.Power(RationalFunction.Variable(root.Symbol), Small(multiple.Numerator));
    }

    /// <summary>A square root in the field that ends with the given relation; null if it has none.</summary>
    private RationalFunction? SquareRoot(RationalFunction x, int level)
    {
        if (x.IsZero) return x;
        if (level < 0) return RationalSquareRoot(x);
        var (symbol, degree, square) = Field.Relations[level];
        if (degree != 2 && x.Holds(symbol)) throw new UndecidableException("a square root of an odd root cannot be decided");
        if (degree != 2) return SquareRoot(x, level - 1);

        // (p + q·r)² = a + b·r means that p² + q²r² = a and 2pq = b. Then p² − q²r² is a square root of the norm.
        var (a, b, r) = (x.CoefficientOf(symbol, 0), x.CoefficientOf(symbol, 1), RationalFunction.Variable(symbol));
        if (b.IsZero) return SquareRoot(a, level - 1) ?? (SquareRoot(Field.Divide(a, square), level - 1) is { } q ? q * r : null);
        if (SquareRoot(Field.Reduce(a * a - b * b * square), level - 1) is not { } norm) return null;
        var half = Rational.FromFraction(1, 2);
        var p = SquareRoot((a + norm) * half, level - 1) ?? SquareRoot((a - norm) * half, level - 1);
        return p is null ? null : p + Field.Divide(b * r, p * 2);
    }

    private RationalFunction? RationalSquareRoot(RationalFunction x) =>
        ExactRoot(x.Content) is { } content && x.Factor() is var factors && factors.All(power => power.Exponent % 2 == 0)
            ? factors.Aggregate((RationalFunction)content, (root, power) =>
                root * Field.Power(RationalFunction.Of(power.Factor), power.Exponent / 2))
            : null;

    /// <summary>
    /// The sign of an element wherever a radicand and all arguments of roots and logarithms are positive; 0 if unknown.
    /// </summary>
    private int Sign(RationalFunction x, RationalFunction radicand)
    {
        static IntegerPolynomial[] OddFactors(RationalFunction y) =>
            [.. y.Factor().Where(power => power.Exponent % 2 != 0).Select(power => power.Factor)];
        Dictionary<IntegerPolynomial, int> known = [];
        foreach (var (index, generator) in Field.Generators.Index())
        {
            if (generator is { Kind: GeneratorKind.Exp } or { Kind: GeneratorKind.Root, Degree: 2 })
                known[IntegerPolynomial.Variable(Field.FirstGenerator + index)] = 1;
        }

        var arguments = Field.Generators.Where(generator =>
            generator is { Kind: GeneratorKind.Log } or { Kind: GeneratorKind.Root, Degree: 2 });
        foreach (var positive in arguments.Select(generator => generator.Argument).Append(radicand))
            if (OddFactors(positive) is [var only]) known[only] = positive.Content.Sign;

        int SignOfTerm(Term term) => Enumerable.Range(0, term.Monomial.Count).Select(position => term.Monomial[position])
            .Where(power => power.Exponent % 2 == 1)
            .Aggregate(term.Coefficient.Re.Sign, (sign, power) =>
                sign * known.GetValueOrDefault(IntegerPolynomial.Variable(power.Variable)));
        int SignOfFactor(IntegerPolynomial factor) => known.TryGetValue(factor, out var sign) ? sign
            : factor.ToPolynomial().Terms.ToArray().Select(SignOfTerm).Distinct().ToArray() is [var common] ? common : 0;
        return x.Holds(Field.ImaginaryUnit)
            ? 0
            : OddFactors(x).Aggregate(x.Content.Sign, (sign, factor) => sign * SignOfFactor(factor));
    }
}
