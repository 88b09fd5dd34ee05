using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// Sums sparse vectors in time proportional to their entries. Its memory follows the largest index, so reuse it.
/// </summary>
internal sealed class SparseAccumulator
{
    // A sum of no more terms than this is quicker in lowest terms.
    private const int ShortSum = 2;

    private int[] _positions = []; // for each index, one more than its place in _indices, or 0
    private int[] _indices = new int[8];
    private Rational[] _values = new Rational[8];
    private int _count;
    private Dictionary<int, (int Terms, ProductSum? Later)>? _long; // for each index that has met long fractions

    public void Add(int index, in Rational value)
    {
        if (index >= _positions.Length) Array.Resize(ref _positions, Math.Max(index + 1, 2 * _positions.Length));
        if (_positions[index] is > 0 and var position)
        {
            _values[position - 1] += value;
            return;
        }

        if (_count == _indices.Length)
        {
            Array.Resize(ref _indices, 2 * _count);
            Array.Resize(ref _values, 2 * _count);
        }

        _indices[_count] = index;
        _values[_count] = value;
        _positions[index] = ++_count;
    }

    public void AddProduct(int index, in Rational x, in Rational y)
    {
        if ((x.IsLong || y.IsLong) && Deferred(index) is { } later) later.Add(x, y);
        else Add(index, x * y);
    }

    /// <summary>Adds a multiple of a vector, with its indices moved by an offset.</summary>
    public void Add(SparseVector vector, in Rational scalar, int offset = 0)
    {
        var values = vector.Values;
        var indices = vector.Indices;
        for (var i = 0; i < indices.Length; i++) AddProduct(indices[i] + offset, values[i], scalar);
    }

    /// <summary>The sum so far. The accumulator is empty afterwards.</summary>
    public SparseVector Build()
    {
        if (_long is not null) Settle();
        var nonzero = 0;
        for (var i = 0; i < _count; i++)
        {
            if (_values[i].IsZero) _positions[_indices[i]] = 0;
            else _indices[nonzero++] = _indices[i];
        }

        _count = 0;
        if (nonzero == 0) return SparseVector.Zero;
        var (indices, values) = (_indices[..nonzero], new Rational[nonzero]);
        Array.Sort(indices);
        for (var i = 0; i < nonzero; i++)
        {
            values[i] = _values[_positions[indices[i]] - 1];
            _positions[indices[i]] = 0;
        }

        return new(indices, values);
    }

    private ProductSum? Deferred(int index)
    {
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(_long ??= [], index, out _);
        return ++sum.Terms > ShortSum ? sum.Later ??= new() : null;
    }

    private void Settle()
    {
        foreach (var (index, (_, later)) in _long!)
            if (later is not null) Add(index, later.Value);
        _long = null;
    }
}
