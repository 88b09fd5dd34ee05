using System.Numerics;
using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Recovers primitive integer polynomials from their monic images. The last prime only confirms.</summary>
/// <remarks>
/// Each coefficient is taken times the common denominator of those before it. Most are then integers, for which the
/// Chinese remainder theorem is enough, and Euclid's algorithm runs only a few times for a polynomial.
/// </remarks>
internal sealed class PolynomialLift
{
    // A residue is taken for an integer if it is this many bits shorter than the modulus.
    private const int SpareBits = 20;

    private readonly PrimeField[] _fields;
    private readonly ProductTree _tree;
    private readonly uint[] _weights; // the inverse of M/p modulo p, where M is the product of all primes but the last
    private readonly RationalReconstruction _fractions;

    public PolynomialLift(uint[] primes)
    {
        _fields = Array.ConvertAll(primes, prime => new PrimeField(prime));
        (_tree, _fractions) = (new(primes[..^1]), new(primes[..^1]));
        _weights = new uint[primes.Length - 1];
        for (var i = 0; i < _weights.Length; i++)
        {
            var cofactor = 1u;
            for (var j = 0; j < _weights.Length; j++) cofactor = j == i ? cofactor : _fields[i].Multiply(cofactor, primes[j]);
            _weights[i] = _fields[i].Inverse(cofactor);
        }
    }

    /// <summary>The polynomial with these terms and, for each prime, these coefficients; null if it takes more primes.</summary>
    public Polynomial? Of(Monomial[] terms, uint[][] images, CancellationToken cancel)
    {
        var (scales, residues, coefficients) = (new uint[_fields.Length], new uint[_fields.Length], new BigInteger[terms.Length]);
        coefficients[0] = BigInteger.One;
        Array.Fill(scales, 1u);
        for (var k = 1; k < terms.Length; k++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var i = 0; i < residues.Length; i++) residues[i] = _fields[i].Multiply(images[i][k], scales[i]);
            var lifted = Confirmed(Integer(residues), residues[^1]) ?? Confirmed(_fractions.Lift(residues), residues[^1]);
            if (lifted is not { } value) return null;
            coefficients[k] = value.Numerator;
            if (value.IsInteger) continue;
            for (var before = 0; before < k; before++) coefficients[before] *= value.Denominator;
            for (var i = 0; i < scales.Length; i++) scales[i] = (uint)(coefficients[0] % _fields[i].Prime);
        }

        List<Term> nonzero = new(terms.Length);
        for (var k = 0; k < terms.Length; k++)
            if (!coefficients[k].IsZero) nonzero.Add(new(terms[k], (Rational)coefficients[k]));
        return Polynomial.FromDistinctTerms([.. nonzero]);
    }

    private Rational? Confirmed(Rational? value, uint residue) =>
        value is { } known && _fields[^1].TryReduce(known, out var image) && image == residue ? value : null;

    // The sum of cᵢ·M/pᵢ is M times the sum of cᵢ/pᵢ, so floating point finds the nearest multiple of M.
    private Rational? Integer(uint[] residues)
    {
        var (weighted, multiple) = (new uint[_weights.Length], 0.0);
        for (var i = 0; i < weighted.Length; i++)
            multiple += (double)(weighted[i] = _fields[i].Multiply(residues[i], _weights[i])) / _fields[i].Prime;
        var nearest = Math.Round(multiple);
        return Math.Abs(multiple - nearest) * (1 << SpareBits) < 1
            ? (Rational)(_tree.Combine(weighted) - _tree.Product * (int)nearest)
            : null;
    }

    /// <summary>
    /// Sums cᵢ·M/pᵢ by halves. A leaf has so few primes that its sum of 28-bit times 32-bit words cannot overflow.
    /// </summary>
    private sealed class ProductTree
    {
        private const int LeafPrimes = 15;

        private readonly int _count;
        private readonly (ProductTree Left, ProductTree Right)? _halves;
        private readonly uint[] _cofactors = []; // at a leaf: word w of M/pᵢ, at w·count + i

        public ProductTree(uint[] primes)
        {
            _count = primes.Length;
            if (_count > LeafPrimes)
            {
                _halves = (new(primes[..(_count / 2)]), new(primes[(_count / 2)..]));
                Product = _halves.Value.Left.Product * _halves.Value.Right.Product;
                return;
            }

            Product = primes.Aggregate(BigInteger.One, (product, prime) => product * prime);
            _cofactors = new uint[_count * _count];
            for (var i = 0; i < _count; i++)
            {
                var cofactor = Product / primes[i];
                for (var word = 0; word < _count; word++, cofactor >>= 32)
                    _cofactors[word * _count + i] = (uint)(cofactor & uint.MaxValue);
            }
        }

        public BigInteger Product { get; }

        public BigInteger Combine(ReadOnlySpan<uint> c)
        {
            if (_halves is var (left, right))
                return left.Combine(c[..left._count]) * right.Product + right.Combine(c[left._count..]) * left.Product;
            Span<uint> words = stackalloc uint[_count];
            var sum = 0UL;
            for (var word = 0; word < _count; word++, sum >>= 32)
            {
                for (var i = 0; i < _count; i++) sum += (ulong)c[i] * _cofactors[word * _count + i];
                words[word] = (uint)sum;
            }

            return new(MemoryMarshal.AsBytes(words), isUnsigned: true);
        }
    }
}
