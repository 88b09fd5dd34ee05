using System.Numerics;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// Sums combinations. Terms wait on a stack, so that the computation of one term may begin and finish sums of its own.
/// Not thread safe.
/// </summary>
internal class Summation<T>(int wordCount) where T : struct, IScalar<T>
{
    private readonly T[] _sums = new T[wordCount];
    private readonly ulong[] _touched = new ulong[wordCount / 64 + 1];
    private readonly int[] _support = new int[wordCount];
    private Term[] _terms = new Term[64];

    /// <summary>Where a sum that begins now starts on the stack.</summary>
    public int Mark { get; private set; }

    public void Add(Combination<T> combination, in T scalar)
    {
        if (!combination.IsZero) Push(new(combination, 0, scalar));
    }

    public void Add(int word, in T scalar) => Push(new(null, word, scalar));

    /// <summary>The sum of the terms since a mark, which it takes off the stack.</summary>
    public Combination<T> Since(int mark)
    {
        var terms = _terms.AsSpan(mark..Mark);
        Mark = mark;
        if (terms.IsEmpty) return Combination<T>.Zero;
        var support = Support(terms);
        Accumulate(terms, support, _sums);
        var count = 0;
        foreach (var word in support)
            if (!_sums[word].IsZero) _support[count++] = word;
        if (count == 0) return Combination<T>.Zero;
        var sum = new Combination<T>(_support[..count], new T[count]);
        for (var i = 0; i < count; i++) (sum.Scalars[i], _sums[sum.Words[i]]) = (_sums[sum.Words[i]], default);
        return sum;
    }

    /// <summary>Writes the total for each word of the support into sums that are all zero.</summary>
    protected virtual void Accumulate(ReadOnlySpan<Term> terms, ReadOnlySpan<int> support, T[] sums)
    {
        foreach (var (combination, word, scalar) in terms)
        {
            if (combination is null)
            {
                sums[word] += scalar;
                continue;
            }

            var (words, scalars) = combination;
            for (var i = 0; i < words.Length; i++) sums[words[i]] += scalars[i] * scalar;
        }
    }

    private void Push(in Term term)
    {
        if (Mark == _terms.Length) Array.Resize(ref _terms, 2 * Mark);
        _terms[Mark++] = term;
    }

    /// <summary>The words that occur, ascending. A bitmap sorts them.</summary>
    private Span<int> Support(ReadOnlySpan<Term> terms)
    {
        var (touched, low, high, count) = (_touched, int.MaxValue, 0, 0);
        foreach (ref readonly var term in terms)
        {
            ReadOnlySpan<int> words = term.Combination is null ? [term.Word] : term.Combination.Words;
            (low, high) = (Math.Min(low, words[0]), Math.Max(high, words[^1]));
            var (group, bits) = (words[0] >> 6, 0UL);
            foreach (var word in words)
            {
                if (word >> 6 != group) (touched[group], group, bits) = (touched[group] | bits, word >> 6, 0);
                bits |= 1UL << word;
            }

            touched[group] |= bits;
        }

        for (var group = low >> 6; group <= high >> 6; touched[group++] = 0)
        {
            for (var bits = touched[group]; bits != 0; bits &= bits - 1)
                _support[count++] = 64 * group + BitOperations.TrailingZeroCount(bits);
        }

        return _support.AsSpan(0, count);
    }

    /// <summary>A multiple of a combination or, if there is none, of a word.</summary>
    protected readonly record struct Term(Combination<T>? Combination, int Word, T Scalar);
}
