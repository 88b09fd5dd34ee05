using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Elimination;

/// <summary>
/// Values modulo a prime for the symbols of a field, which obey its relations. Evaluation there is a homomorphism, so
/// rows that are independent at the point are independent. A pole raises <see cref="DivideByZeroException"/>.
/// </summary>
internal sealed record ModularPoint(uint Modulus, uint[] Values)
{
    private const int MostRootsOfUnity = 4096;

    public PrimeField Prime { get; } = new(Modulus);

    /// <summary>An endless, fixed sequence of points, each with a prime of its own.</summary>
    public static IEnumerable<ModularPoint> All(DifferentialField field) =>
        Enumerable.Range(0, int.MaxValue).Select(PrimeField.NthPrime)
            .Select(prime => WithPrime(field, prime)).OfType<ModularPoint>();

    public uint Of(RationalFunction x)
    {
        var (top, bottom) = Prime.ValueOf(x, Coordinate);
        return bottom == 1 ? top : Prime.Multiply(top, Prime.Inverse(bottom));
    }

    private static ModularPoint? WithPrime(DifferentialField field, uint prime)
    {
        var point = new ModularPoint(prime, new uint[field.Symbols]);
        for (var symbol = 0; symbol < field.Symbols; symbol++)
        {
            var mixed = unchecked(((ulong)prime << 32 | (uint)symbol) * 0xBF58476D1CE4E5B9);
            point.Values[symbol] = point.Prime.Reduce(unchecked((mixed ^ mixed >> 29) * mixed));
        }

        // One seed serves all the roots, or each would halve the chance of success once more.
        var seed = point.Values[field.ImaginaryUnit];
        foreach (var (symbol, degree, power) in field.Relations)
        {
            if (point.Root(power, degree, seed) is not { } root) return null;
            point.Values[symbol] = root;
        }

        return point;
    }

    // Let p − 1 = s·q, with q the largest part that is prime to the degree. A power of x is its root up to an s-th root of
    // unity, and those are sought among the powers of seed^q. Where s is large or the seed is poor, another prime will do.
    private uint? Root(RationalFunction power, int degree, uint seed)
    {
        if (Prime.ValueOf(power, Coordinate).Bottom == 0) return null;
        var (x, q) = (Of(power), Modulus - 1L);
        while (BigInteger.GreatestCommonDivisor(q, degree) is { IsOne: false } common) q /= (long)common;
        var inverse = Enumerable.Range(0, degree).Select(k => k * q + 1).First(multiple => multiple % degree == 0) / degree;
        var (root, unity) = (Prime.Power(x, inverse), Prime.Power(seed, q));
        for (var k = 0; k < Math.Min((Modulus - 1) / q, MostRootsOfUnity); k++, root = Prime.Multiply(root, unity))
            if (Prime.Power(root, degree) == x) return root;
        return null;
    }

    private uint Coordinate(int symbol) => Values[symbol];
}
