using System.Numerics;
using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

/// <summary>
/// An immutable polynomial over Z with coprime coefficients, the first of them positive; or zero. The order is
/// lexicographic with the last variable highest. Products of such polynomials are such again (Gauss's lemma).
/// </summary>
/// <remarks>
/// The terms lie in managed arrays in FLINT's own packing. So FLINT computes on them in place, and the garbage
/// collector frees them with no finalizer. Constants never call FLINT.
/// </remarks>
internal sealed partial class IntegerPolynomial
    : IEquatable<IntegerPolynomial>, IComparable<IntegerPolynomial>, IWire<IntegerPolynomial>
{
    private readonly long[] _coefficients; // _words to a term, in two's complement; one word only if all are below 2⁶² in size
    private readonly ulong[] _exponents; // _bits to a variable, variable 0 lowest, and no variable across two words
    private readonly int _words;
    private readonly int _bits;
    private ulong[]? _support; // the bitwise union of all monomials

    private IntegerPolynomial(long[] coefficients, int words, ulong[] exponents, int bits, int width) =>
        (_coefficients, _words, _exponents, _bits, Width, Count) =
            (coefficients, words, exponents, bits, width, coefficients.Length / words);

    public static IntegerPolynomial Zero { get; } = new([], 1, [], 8, 0);

    public static IntegerPolynomial One { get; } = new([1], 1, [], 8, 0);

    public int Count { get; }

    /// <summary>A bound on the variables that occur. It is 0 exactly for the two constants.</summary>
    public int Width { get; }

    public bool IsZero => Count == 0;

    public bool IsOne => ReferenceEquals(this, One);

    /// <summary>The words that the coefficients take: a measure of what arithmetic costs.</summary>
    public int Size => _coefficients.Length;

    public static IntegerPolynomial Variable(int variable) => Of(Polynomial.Variable(variable)).Primitive;

    public static IntegerPolynomial Read(WireReader reader) => Of(Polynomial.Read(reader)).Primitive;

    public void Write(WireWriter writer) => ToPolynomial().Write(writer);

    public Rational Coefficient(int term) =>
        _words == 1
            ? _coefficients[term]
            : (Rational)new BigInteger(MemoryMarshal.AsBytes(_coefficients.AsSpan(term * _words, _words)));

    public int Exponent(int term, int variable) => variable < Width ? Unpack(Packed(term), variable) : 0;

    public bool Holds(int variable) => variable < Width && Unpack(_support ??= Support(), variable) != 0;

    /// <summary>The exponents of a term's first variables, as many as the span holds.</summary>
    public void GetExponents(int term, Span<int> exponents)
    {
        exponents.Clear();
        var (position, mask) = (term * WordsPerMonomial(Width, _bits), ulong.MaxValue >> 64 - _bits);
        for (int variable = 0, shift = 0; variable < Math.Min(Width, exponents.Length); variable++, shift += _bits)
        {
            if (shift + _bits > 64) (position, shift) = (position + 1, 0);
            exponents[variable] = (int)(_exponents[position] >> shift & mask);
        }
    }

    /// <summary>The highest power of a variable; 0 if it does not occur.</summary>
    public int Degree(int variable)
    {
        if (!Holds(variable)) return 0;
        var degree = 0;
        for (var term = 0; term < Count; term++) degree = Math.Max(degree, Exponent(term, variable));
        return degree;
    }

    public IntegerPolynomial Power(int exponent) => exponent switch
    {
        0 => One,
        1 => this,
        _ => exponent % 2 == 1 ? Power(exponent - 1) * this : (this * this).Power(exponent / 2),
    };

    public Polynomial ToPolynomial()
    {
        Span<int> exponents = stackalloc int[Width];
        var terms = new Term[Count];
        for (var term = 0; term < Count; term++)
        {
            GetExponents(term, exponents);
            terms[term] = new(Monomial.FromExponents(exponents), Coefficient(term));
        }

        return Polynomial.FromDistinctTerms(terms);
    }

    public bool Equals(IntegerPolynomial? other) => other is not null && CompareTo(other) == 0;

    public override bool Equals(object? obj) => Equals(obj as IntegerPolynomial);

    public override int GetHashCode() =>
        IsZero ? 0 : HashCode.Combine(Count, _coefficients[0], _coefficients[^1], Exponent(0, 0), Exponent(0, 1));

    /// <summary>A total order that does not depend on the packing: by length, then term by term.</summary>
    public int CompareTo(IntegerPolynomial? other)
    {
        if (ReferenceEquals(this, other)) return 0;
        if (Count != other!.Count) return Count.CompareTo(other.Count);
        for (var term = 0; term < Count; term++)
        {
            if (CompareMonomials(term, other) is not 0 and var order) return order;
            if (Coefficient(term) != other.Coefficient(term)) return Coefficient(term).CompareTo(other.Coefficient(term));
        }

        return 0;
    }

    /// <summary>Whether the leading monomial of a nonzero divisor divides some term.</summary>
    public bool IsReducibleBy(IntegerPolynomial divisor)
    {
        Span<int> leader = stackalloc int[divisor.Width];
        divisor.GetExponents(0, leader);
        for (var term = 0; term < Count; term++)
        {
            var variable = 0;
            while (variable < leader.Length
                && (leader[variable] == 0 || leader[variable] <= Exponent(term, variable))) variable++;
            if (variable == leader.Length) return true;
        }

        return false;
    }

    private int CompareMonomials(int term, IntegerPolynomial other)
    {
        if (_bits == other._bits && _exponents.Length == Count && other._exponents.Length == Count)
            return _exponents[term].CompareTo(other._exponents[term]);
        for (var variable = Math.Max(Width, other.Width) - 1; variable >= 0; variable--)
            if (Exponent(term, variable) - other.Exponent(term, variable) is not 0 and var difference) return difference;
        return 0;
    }

    private ReadOnlySpan<ulong> Packed(int term) => _exponents.AsSpan(term * (_exponents.Length / Count));

    private int Unpack(ReadOnlySpan<ulong> monomial, int variable)
    {
        var (word, field) = Math.DivRem(variable, 64 / _bits);
        return (int)(monomial[word] >> field * _bits & ulong.MaxValue >> 64 - _bits);
    }

    private ulong[] Support()
    {
        var union = new ulong[WordsPerMonomial(Width, _bits)];
        for (var start = 0; start < _exponents.Length; start += union.Length)
            for (var word = 0; word < union.Length; word++) union[word] |= _exponents[start + word];
        return union;
    }

    private static int WordsPerMonomial(int width, int bits) => (width + 64 / bits - 1) / (64 / bits);
}
