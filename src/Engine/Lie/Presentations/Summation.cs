using System.Numerics;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// Sums combinations. Terms wait on a stack, so that the computation of one term may begin and finish sums of its own.
/// Not thread safe.
/// </summary>
internal class Summation<T>(int wordCount) where T : struct, IScalar<T>
{
    [ThreadStatic]
    private static WeakReference<Summation<T>>? _spare;

    private readonly T[] _sums = new T[wordCount];
    private readonly ulong[] _touched = new ulong[wordCount / 64 + 1];
    private readonly ulong[] _touchedGroups = new ulong[wordCount / 4096 + 1]; // a bit for each element of _touched
    private readonly int[] _support = new int[wordCount];
    private Term[] _terms = new Term[64];

    /// <summary>Where a sum that begins now starts on the stack.</summary>
    public int Mark { get; private set; }

    /// <summary>The one that this thread last gave back, if it is large enough and still there, or a new one.</summary>
    public static Summation<T> Borrow(int wordCount)
    {
        (var last, _spare) = (_spare, null);
        return last is not null && last.TryGetTarget(out var spare) && spare._sums.Length >= wordCount
            ? spare
            : T.NewSummation(wordCount);
    }

    /// <summary>Offers it for use again. Its tables are clear whenever no sum is under way.</summary>
    public void GiveBack() => _spare = new(this);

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
        {
            if (_sums[word].IsZero) _sums[word] = default; // a total that cancelled still names its field
            else _support[count++] = word;
        }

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

    /// <summary>The words that occur, ascending. A bitmap sorts them, and a second one skips its long gaps.</summary>
    private Span<int> Support(ReadOnlySpan<Term> terms)
    {
        var (touched, groups, low, high, count) = (_touched, _touchedGroups, int.MaxValue, 0, 0);
        foreach (ref readonly var term in terms)
        {
            ReadOnlySpan<int> words = term.Combination is null ? [term.Word] : term.Combination.Words;
            (low, high) = (Math.Min(low, words[0]), Math.Max(high, words[^1]));
            foreach (var word in words)
            {
                ref var bits = ref touched[word >> 6];
                if (bits == 0) groups[word >> 12] |= 1UL << (word >> 6);
                bits |= 1UL << word;
            }
        }

        for (var upper = low >> 12; upper <= high >> 12; groups[upper++] = 0)
        {
            for (var marks = groups[upper]; marks != 0; marks &= marks - 1)
            {
                var group = 64 * upper + BitOperations.TrailingZeroCount(marks);
                for (var bits = touched[group]; bits != 0; bits &= bits - 1)
                    _support[count++] = 64 * group + BitOperations.TrailingZeroCount(bits);
                touched[group] = 0;
            }
        }

        return _support.AsSpan(0, count);
    }

    /// <summary>A multiple of a combination or, if there is none, of a word.</summary>
    protected readonly record struct Term(Combination<T>? Combination, int Word, T Scalar);
}
