using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Exact division by a list of polynomials over Q, free of fractions. It serves one thread.</summary>
internal sealed class Reducer(TermTable table, CancellationToken cancel)
{
    private readonly List<IntegerRow> _rows = [];
    private readonly Divisors _divisors = new(table);
    private readonly PriorityQueue<int, int> _pending = new(table);
    private readonly List<int> _remainder = [];
    private BigInteger[] _sum = []; // by term; zero outside the pending terms and the remainder
    private bool[] _isPending = [];
    private BigInteger _scale; // what the sum has been multiplied by

    /// <summary>About how many products of words the divisions so far have taken.</summary>
    public long Cost { get; private set; }

    /// <summary>Once the cost passes this, division stops short, and its results mean nothing.</summary>
    public long Budget { get; set; } = long.MaxValue;

    public bool IsOverBudget => Cost > Budget;

    public static Reducer Of(IEnumerable<Polynomial> divisors, TermOrder order, CancellationToken cancel)
    {
        var table = new TermTable(order);
        var reducer = new Reducer(table, cancel);
        foreach (var divisor in divisors) reducer.Add(table.Read(divisor));
        return reducer;
    }

    public void Add(IntegerRow row)
    {
        _divisors.Add(row.Terms[0], _rows.Count);
        _rows.Add(row);
    }

    public Polynomial Remainder(Polynomial polynomial)
    {
        var remainder = table.Write(Remainder(table.Read(polynomial, out var denominator)));
        return remainder * Rational.FromFraction(1, _scale * denominator);
    }

    /// <summary>The remainder, up to a factor.</summary>
    public IntegerRow Remainder(IntegerRow row)
    {
        Accumulate(row, BigInteger.One, TermTable.One, first: 0);
        return Divide();
    }

    /// <summary>The remainder of a pair's S-polynomial, up to a factor.</summary>
    public IntegerRow Remainder(Pair pair)
    {
        var (f, g) = (_rows[pair.First], _rows[pair.Second]);
        var lcm = table.Find(table.Component(f.Terms[0]), pair.Lcm);
        var common = BigInteger.GreatestCommonDivisor(f.Coefficients[0], g.Coefficients[0]);
        Accumulate(f, g.Coefficients[0] / common, table.Quotient(lcm, f.Terms[0]), first: 1);
        Accumulate(g, -f.Coefficients[0] / common, table.Quotient(lcm, g.Terms[0]), first: 1);
        return Divide();
    }

    /// <summary>The reduced basis, by ascending leader, if the divisors are a Gröbner basis.</summary>
    public Polynomial[] Interreduce() => Array.ConvertAll(_divisors.Minimal(), element =>
    {
        var row = _rows[element];
        Accumulate(row, BigInteger.One, TermTable.One, first: 0);
        _isPending[_pending.Dequeue()] = false;
        _remainder.Add(row.Terms[0]);
        return table.Write((_rows[element] = Divide()).Primitive());
    });

    private static long Words(BigInteger value) => 1 + value.GetBitLength() / 256;

    private IntegerRow Divide()
    {
        _scale = BigInteger.One;
        while (_pending.TryDequeue(out var term, out _))
        {
            _isPending[term] = false;
            if (_sum[term].IsZero) continue;
            if (!IsOverBudget && _divisors.Find(term) is >= 0 and var element) Cancel(term, _rows[element]);
            else _remainder.Add(term);
        }

        var row = new IntegerRow([.. _remainder], new BigInteger[_remainder.Count]);
        for (var i = 0; i < row.Terms.Length; i++)
            (row.Coefficients[i], _sum[row.Terms[i]]) = (_sum[row.Terms[i]], BigInteger.Zero);
        _remainder.Clear();
        return row;
    }

    private void Cancel(int term, IntegerRow divisor)
    {
        cancel.ThrowIfCancellationRequested();
        var (value, lead) = (_sum[term], divisor.Coefficients[0]);
        _sum[term] = BigInteger.Zero;
        if (!lead.IsOne)
        {
            var common = BigInteger.GreatestCommonDivisor(value, lead) * lead.Sign;
            value /= common;
            if (lead != common) Scale(lead / common);
        }

        Accumulate(divisor, -value, table.Quotient(term, divisor.Terms[0]), first: 1);
    }

    private void Scale(BigInteger factor)
    {
        _scale *= factor;
        foreach (var term in _remainder) _sum[term] *= factor;
        foreach (var (term, _) in _pending.UnorderedItems) _sum[term] *= factor;
        Cost += (_remainder.Count + _pending.Count) * Words(_scale);
    }

    private void Accumulate(IntegerRow row, BigInteger factor, int multiplier, int first)
    {
        if (!row.IsZero) Cost += row.Terms.Length * Words(factor) * Words(row.Coefficients[^1]);
        for (var i = first; i < row.Terms.Length; i++)
        {
            var term = table.Product(multiplier, row.Terms[i]);
            if (term >= _sum.Length)
            {
                Array.Resize(ref _sum, 2 * table.Count);
                Array.Resize(ref _isPending, 2 * table.Count);
            }

            _sum[term] += factor * row.Coefficients[i];
            if (!_isPending[term]) _pending.Enqueue(term, term);
            _isPending[term] = true;
        }
    }
}
