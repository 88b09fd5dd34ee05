using System.Numerics;

namespace Prolong.Engine.Arithmetic;

/// <summary>
/// Recovers fractions from their residues modulo some primes. What it returns is only a candidate until it is verified.
/// </summary>
internal sealed class RationalReconstruction
{
    private readonly PrimeField[] _fields;
    private readonly BigInteger[] _products; // of the first 0, 1, 2, … primes
    private readonly uint[] _inverses; // of each product, modulo the next prime
    private readonly long _boundBits; // numerator and denominator below 2^bits make a fraction unique
    private BigInteger _denominator = BigInteger.One;

    public RationalReconstruction(IEnumerable<uint> primes)
    {
        _fields = [.. primes.Select(prime => new PrimeField(prime))];
        _products = new BigInteger[_fields.Length + 1];
        _inverses = new uint[_fields.Length];
        _products[0] = BigInteger.One;
        for (var i = 0; i < _fields.Length; i++)
        {
            _inverses[i] = _fields[i].Inverse((uint)(_products[i] % _fields[i].Prime));
            _products[i + 1] = _products[i] * _fields[i].Prime;
        }

        _boundBits = (Modulus.GetBitLength() - 2) / 2;
    }

    private BigInteger Modulus => _products[^1];

    /// <summary>The small fraction with one residue for each prime, if there is one.</summary>
    /// <remarks>Neighbouring entries tend to share a denominator, so the last one is tried before Euclid's algorithm.</remarks>
    public Rational? Lift(ReadOnlySpan<uint> residues)
    {
        var value = Combine(residues);
        return WithDenominator(value, BigInteger.One) ?? WithDenominator(value, _denominator) ?? ByEuclid(value);
    }

    // Garner's form of the Chinese remainder theorem.
    private BigInteger Combine(ReadOnlySpan<uint> residues)
    {
        BigInteger value = residues[0];
        for (var i = 1; i < _fields.Length; i++)
        {
            var field = _fields[i];
            value += _products[i] * field.Multiply(field.Subtract(residues[i], (uint)(value % field.Prime)), _inverses[i]);
        }

        return value;
    }

    private Rational? WithDenominator(BigInteger value, BigInteger denominator)
    {
        var numerator = value * denominator % Modulus;
        if (numerator.GetBitLength() > _boundBits) numerator -= Modulus;
        return numerator.GetBitLength() <= _boundBits ? Rational.FromFraction(numerator, denominator) : null;
    }

    // Wang 1981: each remainder r of Euclid's algorithm on (modulus, value) has r ≡ t·value. Stop at the first small r.
    private Rational? ByEuclid(BigInteger value)
    {
        var (r0, r1, t0, t1) = (Modulus, value, BigInteger.Zero, BigInteger.One);
        while (r1.GetBitLength() > _boundBits)
        {
            var quotient = BigInteger.DivRem(r0, r1, out var remainder);
            (r0, r1, t0, t1) = (r1, remainder, t1, t0 - quotient * t1);
        }

        if (t1.GetBitLength() > _boundBits || !BigInteger.GreatestCommonDivisor(r1, t1).IsOne) return null;
        var common = _denominator / BigInteger.GreatestCommonDivisor(_denominator, t1) * BigInteger.Abs(t1);
        _denominator = common.GetBitLength() <= _boundBits ? common : BigInteger.Abs(t1);
        return Rational.FromFraction(r1, t1);
    }
}
