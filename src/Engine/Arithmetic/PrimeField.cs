using System.Runtime.CompilerServices;

namespace Prolong.Engine.Arithmetic;

/// <summary>Arithmetic on residues in [0, p) for an odd prime p below 2²⁸, so that 128 products add up below 2⁶³.</summary>
internal readonly struct PrimeField
{
    public const uint Bound = 1 << 28;

    private static readonly List<uint> Descending = [];

    private readonly ulong _reciprocal; // ⌊2⁶⁴ / p⌋, for Barrett's reduction

    public PrimeField(uint prime)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(prime, Bound);
        Prime = prime;
        _reciprocal = ulong.MaxValue / prime;
    }

    public uint Prime { get; }

    /// <summary>The primes below <see cref="Bound"/> from the top down. Every run takes them in this order.</summary>
    public static uint NthPrime(int index)
    {
        lock (Descending)
        {
            var candidate = Descending.Count == 0 ? Bound - 1 : Descending[^1] - 2;
            for (; Descending.Count <= index; candidate -= 2)
                if (IsPrime(candidate)) Descending.Add(candidate);
            return Descending[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Reduce(ulong value)
    {
        var rest = (uint)(value - (ulong)(Math.BigMul(value, _reciprocal) >> 64) * Prime);
        return Math.Min(rest, unchecked(rest - Prime)); // the difference wraps exactly when rest < p
    }

    /// <summary>The image of a fraction, unless p divides its denominator.</summary>
    public bool TryReduce(in Rational value, out uint residue)
    {
        var (numerator, denominator) = value.Residues(Prime);
        residue = denominator <= 1 ? numerator : Multiply(numerator, Inverse(denominator));
        return denominator != 0;
    }

    public uint Add(uint x, uint y) => Math.Min(x + y, unchecked(x + y - Prime));

    public uint Subtract(uint x, uint y) => Add(x, Prime - y);

    public uint Negate(uint x) => x == 0 ? 0 : Prime - x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Multiply(uint x, uint y) => Reduce((ulong)x * y);

    public uint Power(uint x, long exponent)
    {
        var result = (exponent & 1) == 0 ? 1 : Reduce(x);
        while ((exponent >>= 1) > 0)
        {
            x = Multiply(x, x);
            if ((exponent & 1) != 0) result = Multiply(result, x);
        }

        return result;
    }

    public uint Inverse(uint x)
    {
        if (x == 0) throw new DivideByZeroException();
        var (r0, r1, t0, t1) = ((int)Prime, (int)x, 0, 1);
        while (r1 != 1)
        {
            var quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - quotient * r1, t1, t0 - quotient * t1);
        }

        return (uint)(t1 < 0 ? t1 + Prime : t1);
    }

    // The strong test to the bases 2, 7 and 61 is exact below 4,759,123,141 (Jaeschke 1993).
    private static bool IsPrime(uint odd)
    {
        var ring = new PrimeField(odd);
        var twos = (int)uint.TrailingZeroCount(odd - 1);
        foreach (var witness in (ReadOnlySpan<uint>)[2, 7, 61])
        {
            var x = ring.Power(witness, (odd - 1) >> twos);
            var passed = x == 1;
            for (var i = 0; i < twos && !passed; i++, x = ring.Multiply(x, x)) passed = x == odd - 1;
            if (!passed) return false;
        }

        return true;
    }
}
