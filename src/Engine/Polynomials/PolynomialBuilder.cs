using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

/// <summary>Sums terms and products in a hash table, allocating a monomial only when it is new.</summary>
internal sealed class PolynomialBuilder(CancellationToken cancel = default)
{
    private Monomial[] _monomials = new Monomial[4];
    private Gaussian[] _coefficients = new Gaussian[4];
    private int[] _slots = new int[8]; // open addressing; one more than a term's position, or 0 where free
    private int[] _order = [];
    private Comparison<int>? _descending;

    /// <summary>How many monomials have been met, cancelled ones included.</summary>
    public int Count { get; private set; }

    public PolynomialBuilder Add(Monomial monomial, in Gaussian coefficient)
    {
        Accumulate(monomial, Monomial.One, coefficient);
        return this;
    }

    public PolynomialBuilder Add(Polynomial polynomial) => Add(polynomial, Gaussian.One);

    public PolynomialBuilder Add(Polynomial polynomial, in Gaussian scalar) => Add(polynomial, scalar, Monomial.One);

    /// <summary>Adds <c>scalar · shift · polynomial</c>.</summary>
    public PolynomialBuilder Add(Polynomial polynomial, in Gaussian scalar, Monomial shift)
    {
        cancel.ThrowIfCancellationRequested();
        var isOne = scalar.IsOne;
        foreach (ref readonly var term in polynomial.Terms)
            Accumulate(term.Monomial, shift, isOne ? term.Coefficient : term.Coefficient * scalar);
        return this;
    }

    public PolynomialBuilder AddProduct(Polynomial x, Polynomial y) => AddProduct(x, y, Gaussian.One);

    public PolynomialBuilder AddProduct(Polynomial x, Polynomial y, in Gaussian scalar)
    {
        if (x.Count > y.Count) (x, y) = (y, x);
        foreach (ref readonly var term in x.Terms) Add(y, term.Coefficient * scalar, term.Monomial);
        return this;
    }

    /// <summary>The sum so far. The builder is empty afterwards, and can be used again.</summary>
    public Polynomial Build()
    {
        // Positions are sorted, not terms, which are sixteen times as large and hold references.
        if (_order.Length < Count) _order = new int[_monomials.Length];
        var nonzero = 0;
        for (var i = Count - 1; i >= 0; i--)
        {
            if (!_coefficients[i].IsZero) _order[nonzero++] = i;
            _slots[Probe(_monomials[i].Hash, i + 1)] = 0; // so emptying costs no more than filling did
        }

        Count = 0;
        if (nonzero == 0) return Polynomial.Zero;
        if (nonzero > 1) _order.AsSpan(0, nonzero).Sort(_descending ??= (i, j) => _monomials[j].CompareTo(_monomials[i]));
        var terms = new Term[nonzero];
        for (var k = 0; k < nonzero; k++) terms[k] = new(_monomials[_order[k]], _coefficients[_order[k]]);
        return Polynomial.FromDescendingTerms(terms);
    }

    private void Accumulate(Monomial x, Monomial y, in Gaussian coefficient)
    {
        var hash = unchecked(x.Hash + y.Hash);
        var mask = _slots.Length - 1;
        var slot = (int)hash & mask;
        for (; _slots[slot] != 0; slot = (slot + 1) & mask)
        {
            var position = _slots[slot] - 1;
            if (_monomials[position].Hash != hash || !_monomials[position].IsProduct(x, y)) continue;
            _coefficients[position] += coefficient;
            return;
        }

        _monomials[Count] = x * y;
        _coefficients[Count] = coefficient;
        _slots[slot] = ++Count;
        if (Count == _monomials.Length) Grow();
    }

    private void Grow()
    {
        Array.Resize(ref _monomials, 2 * Count);
        Array.Resize(ref _coefficients, 2 * Count);
        _slots = new int[4 * Count];
        for (var i = 0; i < Count; i++) _slots[Probe(_monomials[i].Hash, 0)] = i + 1;
    }

    private int Probe(uint hash, int content)
    {
        var slot = (int)hash & (_slots.Length - 1);
        while (_slots[slot] != content) slot = (slot + 1) & (_slots.Length - 1);
        return slot;
    }
}
