using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>A polynomial over the integers, by descending terms of a <see cref="TermTable"/>.</summary>
internal sealed record IntegerRow(int[] Terms, BigInteger[] Coefficients)
{
    public bool IsZero => Terms.Length == 0;

    /// <summary>The multiple with coprime coefficients, the first of them positive.</summary>
    public IntegerRow Primitive()
    {
        var content = BigInteger.Zero;
        for (var i = 0; i < Terms.Length && !content.IsOne; i++)
            content = BigInteger.GreatestCommonDivisor(content, Coefficients[i]);
        if (!IsZero && Coefficients[0].Sign < 0) content = -content;
        return content.IsOne ? this : new(Terms, Array.ConvertAll(Coefficients, coefficient => coefficient / content));
    }
}

/// <summary>
/// Numbers the terms that one computation meets, so that a product is a look-up and equality is that of numbers.
/// </summary>
internal sealed class TermTable : IComparer<int>
{
    private const int FirstCapacity = 64;

    private readonly int _width; // the exponents, then the component
    private readonly uint[] _salts;
    private readonly int[] _scratch;
    private int[] _entries;
    private uint[] _hashes = new uint[FirstCapacity]; // linear in the entries
    private ulong[] _masks = new ulong[FirstCapacity]; // a divisor's bits are among those of its multiples
    private ulong[] _keys = new ulong[FirstCapacity];
    private Monomial[] _monomials = new Monomial[FirstCapacity];
    private int[] _slots = new int[2 * FirstCapacity]; // open addressing; one more than a term's number, or 0 where free

    public TermTable(TermOrder order)
    {
        (Order, _width) = (order, order.Variables + 1);
        (_salts, _scratch, _entries) = (new uint[_width], new int[_width], new int[FirstCapacity * _width]);
        for (var v = 0; v < _width; v++) _salts[v] = Monomial.Of(v).Hash;
        Intern();
    }

    /// <summary>The number of the monomial 1.</summary>
    public static int One => 0;

    public TermOrder Order { get; }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Exponents(int term) => _entries.AsSpan(term * _width, _width - 1);

    public int Component(int term) => _entries[(term + 1) * _width - 1];

    public ulong Mask(int term) => _masks[term];

    /// <summary>Negative if the first term is the higher, so that a sort descends.</summary>
    public int Compare(int x, int y) => _keys[x] != _keys[y]
        ? _keys[y].CompareTo(_keys[x])
        : Order.Compare(Component(y), Exponents(y), Component(x), Exponents(x));

    /// <summary>Puts distinct terms in descending order.</summary>
    public void Sort(Span<int> terms)
    {
        var keys = new long[terms.Length];
        for (var i = 0; i < keys.Length; i++) keys[i] = unchecked((long)_keys[terms[i]] ^ long.MaxValue);
        keys.AsSpan().Sort(terms);
        for (int start = 0, end = 1; start < keys.Length; start = end++)
        {
            while (end < keys.Length && keys[end] == keys[start]) end++;
            if (end > start + 1) terms[start..end].Sort(this);
        }
    }

    public int Find(int component, ReadOnlySpan<int> exponents)
    {
        exponents.CopyTo(_scratch);
        _scratch[^1] = component;
        return Intern();
    }

    public int Quotient(int term, int divisor)
    {
        for (var v = 0; v < _width; v++) _scratch[v] = _entries[term * _width + v] - _entries[divisor * _width + v];
        return Intern();
    }

    public int Product(int multiplier, int term)
    {
        if (multiplier == One) return term;
        var (hash, slots, width) = (unchecked(_hashes[multiplier] + _hashes[term]), _slots, _width);
        ReadOnlySpan<int> left = _entries.AsSpan(multiplier * width, width), right = _entries.AsSpan(term * width, width);
        for (var slot = (int)hash & (slots.Length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var known = slots[slot] - 1;
            if (_hashes[known] == hash && IsSum(_entries.AsSpan(known * width, width), left, right)) return known;
        }

        for (var v = 0; v < width; v++) _scratch[v] = left[v] + right[v];
        return Intern(hash);
    }

    /// <summary>A polynomial over Q, times the least common denominator of its coefficients.</summary>
    public IntegerRow Read(Polynomial polynomial, out BigInteger denominator)
    {
        denominator = BigInteger.One;
        foreach (ref readonly var term in polynomial.Terms)
            if (!term.Coefficient.Re.IsInteger) denominator *= (term.Coefficient.Re * denominator).Denominator;
        var (terms, coefficients) = (new int[polynomial.Count], new BigInteger[polynomial.Count]);
        for (var i = 0; i < terms.Length; i++)
        {
            var (monomial, coefficient) = polynomial.Terms[i];
            _scratch[^1] = Order.Unpack(monomial, _scratch.AsSpan(0, _width - 1));
            terms[i] = Intern();
            _monomials[terms[i]] = monomial;
            coefficients[i] = denominator.IsOne ? coefficient.Re.Numerator : (coefficient.Re * denominator).Numerator;
        }

        Array.Sort(terms, coefficients, this);
        return new(terms, coefficients);
    }

    public IntegerRow Read(Polynomial polynomial) => Read(polynomial, out _);

    public Polynomial Write(IntegerRow row)
    {
        var terms = new Term[row.Terms.Length];
        for (var i = 0; i < terms.Length; i++) terms[i] = new(MonomialOf(row.Terms[i]), (Rational)row.Coefficients[i]);
        return Polynomial.FromDistinctTerms(terms);
    }

    public Monomial MonomialOf(int term)
    {
        if (!_monomials[term].IsOne) return _monomials[term];
        var unit = Order.Components == 0 ? Monomial.One : Monomial.Of(Order.Variables + Component(term));
        return _monomials[term] = Monomial.FromExponents(Exponents(term)) * unit;
    }

    private static bool IsSum(ReadOnlySpan<int> sum, ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        var difference = 0;
        for (var v = 0; v < sum.Length; v++) difference |= sum[v] - left[v] - right[v];
        return difference == 0;
    }

    private int Intern()
    {
        var hash = 0u;
        for (var v = 0; v < _width; v++) hash = unchecked(hash + _salts[v] * (uint)_scratch[v]);
        return Intern(hash);
    }

    private int Intern(uint hash)
    {
        var slots = _slots;
        var slot = (int)hash & (slots.Length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            var term = slots[slot] - 1;
            if (_hashes[term] == hash && _entries.AsSpan(term * _width, _width).SequenceEqual(_scratch)) return term;
        }

        if (_scratch.AsSpan().ContainsAnyExceptInRange(0, Monomial.MaxExponent))
            throw new OverflowException($"An exponent passed the limit of {Monomial.MaxExponent}.");
        _scratch.CopyTo(_entries, Count * _width);
        (_hashes[Count], _masks[Count]) = (hash, MaskOf(Exponents(Count)));
        _keys[Count] = Order.Key(Component(Count), Exponents(Count));
        slots[slot] = ++Count;
        if (Count == _hashes.Length) Grow();
        return Count - 1;
    }

    // Each variable has an equal share of the bits, and sets as many of them as its exponent.
    private static ulong MaskOf(ReadOnlySpan<int> exponents)
    {
        var (mask, share) = (0UL, Math.Clamp(64 / Math.Max(1, exponents.Length), 1, 32));
        for (var v = 0; v < exponents.Length; v++) mask |= ((1UL << Math.Min(exponents[v], share)) - 1) << (v * share % 64);
        return mask;
    }

    private void Grow()
    {
        Array.Resize(ref _entries, 2 * Count * _width);
        Array.Resize(ref _hashes, 2 * Count);
        Array.Resize(ref _masks, 2 * Count);
        Array.Resize(ref _keys, 2 * Count);
        Array.Resize(ref _monomials, 2 * Count);
        _slots = new int[4 * Count];
        for (var term = 0; term < Count; term++)
        {
            var slot = (int)_hashes[term] & (_slots.Length - 1);
            while (_slots[slot] != 0) slot = (slot + 1) & (_slots.Length - 1);
            _slots[slot] = term + 1;
        }
    }
}
