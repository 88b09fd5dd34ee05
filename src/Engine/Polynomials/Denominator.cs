using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

/// <summary>A product of powers of distinct irreducible polynomials.</summary>
/// <param name="factors">Ascending, with positive exponents. The array is taken over.</param>
internal sealed class Denominator((IntegerPolynomial Factor, int Exponent)[] factors)
    : IEquatable<Denominator>, IWire<Denominator>
{
    public static Denominator One { get; } = new([]);

    public (IntegerPolynomial Factor, int Exponent)[] Factors => factors;

    public bool IsOne => factors.Length == 0;

    public long Size => factors.Sum(power => (long)power.Factor.Size * power.Exponent);

    public static Denominator operator *(Denominator x, Denominator y) =>
        x.IsOne ? y : y.IsOne ? x : new([.. Align(x, y).Select(entry => (entry.Factor, entry.Left + entry.Right))]);

    /// <summary>The least common multiple, and its quotient by each of the two.</summary>
    public static (Denominator Common, IntegerPolynomial OverX, IntegerPolynomial OverY) Lcm(Denominator x, Denominator y)
    {
        var (overX, overY) = (IntegerPolynomial.One, IntegerPolynomial.One);
        if (x.Equals(y)) return (x, overX, overY);
        var aligned = Align(x, y);
        foreach (var (factor, left, right) in aligned)
        {
            if (left < right) overX *= factor.Power(right - left);
            if (right < left) overY *= factor.Power(left - right);
        }

        return (Highest(aligned), overX, overY);
    }

    /// <summary>The least common denominator.</summary>
    public static Denominator Of(IEnumerable<RationalFunction> fractions) =>
        fractions.Select(next => next.Denominator)
            .Aggregate(One, (common, next) => next.IsOne ? common : Highest(Align(common, next)));

    public static Denominator Read(WireReader reader)
    {
        var powers = new (IntegerPolynomial, int)[reader.ReadCount()];
        for (var i = 0; i < powers.Length; i++) powers[i] = (IntegerPolynomial.Read(reader), (int)reader.ReadInteger());
        return powers.Length == 0 ? One : new(powers);
    }

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(factors.Length);
        foreach (var (factor, exponent) in factors)
        {
            factor.Write(writer);
            writer.WriteInteger(exponent);
        }
    }

    public IntegerPolynomial Expand() =>
        factors.Aggregate(IntegerPolynomial.One, (product, power) => product * power.Factor.Power(power.Exponent));

    public bool Holds(int variable)
    {
        foreach (var (factor, _) in factors)
            if (factor.Holds(variable)) return true;
        return false;
    }

    /// <summary>A nonzero numerator over this, in lowest terms.</summary>
    public (IntegerPolynomial Numerator, Denominator Denominator) Cancel(IntegerPolynomial numerator)
    {
        (IntegerPolynomial Factor, int Exponent)[]? left = null;
        for (var i = 0; i < factors.Length; i++)
        {
            for (var exponent = factors[i].Exponent; exponent > 0 && numerator.DivideBy(factors[i].Factor) is { } quotient;)
            {
                numerator = quotient;
                (left ??= [.. factors])[i].Exponent = --exponent;
            }
        }

        return (numerator, left is null ? this : new(Array.FindAll(left, power => power.Exponent > 0)));
    }

    public bool Equals(Denominator? other) => other is not null && factors.AsSpan().SequenceEqual(other.Factors);

    public override bool Equals(object? obj) => Equals(obj as Denominator);

    public override int GetHashCode() => factors.Length;

    private static Denominator Highest(List<(IntegerPolynomial Factor, int Left, int Right)> aligned) =>
        new([.. aligned.Select(entry => (entry.Factor, Math.Max(entry.Left, entry.Right)))]);

    private static List<(IntegerPolynomial Factor, int Left, int Right)> Align(Denominator x, Denominator y)
    {
        var (left, right) = (x.Factors, y.Factors);
        List<(IntegerPolynomial, int, int)> aligned = new(left.Length + right.Length);
        for (int i = 0, j = 0; i < left.Length || j < right.Length;)
        {
            var order = i == left.Length ? 1 : j == right.Length ? -1 : left[i].Factor.CompareTo(right[j].Factor);
            var factor = order <= 0 ? left[i].Factor : right[j].Factor;
            aligned.Add((factor, order <= 0 ? left[i++].Exponent : 0, order >= 0 ? right[j++].Exponent : 0));
        }

        return aligned;
    }
}
