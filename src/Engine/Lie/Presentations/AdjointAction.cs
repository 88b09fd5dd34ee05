namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// Extends the action of the generators to every word by the Jacobi identity, [[u, v], w] = [u, [v, w]] − [v, [u, w]].
/// Just above the top level, the bracket of generator x with word w is the unknown numbered <c>shifts[x] + w</c>.
/// Not thread safe, but what it finds up to the top level is kept there for all.
/// </summary>
internal sealed class AdjointAction<T>(PartialAlgebra<T> algebra, int[] shifts, Summation<T> sum, CancellationToken cancel)
    where T : struct, IScalar<T>
{
    private readonly Word[] _words = algebra.Words;
    private readonly Dictionary<long, Combination<T>> _above = [];

    /// <summary>The action on an algebra in which no bracket is unknown, or only brackets that are not asked for.</summary>
    public AdjointAction(PartialAlgebra<T> algebra, CancellationToken cancel)
        : this(algebra, [], T.NewSummation(algebra.Words.Length), cancel)
    {
    }

    /// <summary>[word, element] for an element of the basis; for the vacuum, the word's own value.</summary>
    public Combination<T> Bracket(int word, int element)
    {
        var mark = sum.Mark;
        Add(word, element, T.One);
        return sum.Since(mark);
    }

    /// <summary>[relator, element], which must vanish.</summary>
    public Combination<T> Relator(Combination<T> relator, int element)
    {
        var mark = sum.Mark;
        for (var i = 0; i < relator.Words.Length; i++)
        {
            if (_words[relator.Words[i]].IsGenerator) Add(relator.Words[i], element, relator.Scalars[i]);
            else AddByJacobi(relator.Words[i], element, relator.Scalars[i]);
        }

        return sum.Since(mark);
    }

    /// <summary>[generator, element] + [element, generator], which must vanish.</summary>
    public Combination<T> Symmetrised(int generator, int element)
    {
        var mark = sum.Mark;
        Add(generator, element, T.One);
        AddComposite(element, generator, algebra.Vacuum, T.One);
        return sum.Since(mark);
    }

    /// <summary>Frees the brackets above the top level.</summary>
    public void Forget() => _above.Clear();

    private void Add(int word, int element, in T scalar)
    {
        if (Find(word, element, out var negated) is { } value) sum.Add(value, negated ? -scalar : scalar);
        else sum.Add(shifts[_words[word].Left] + element, scalar);
    }

    /// <summary>Adds a multiple of [outer, [inner, element]].</summary>
    private void AddComposite(int outer, int inner, int element, T scalar)
    {
        var (words, scalars) = Find(inner, element, out var negated)!;
        if (negated) scalar = -scalar;
        for (var i = 0; i < words.Length; i++) Add(outer, words[i], scalar * scalars[i]);
    }

    private void AddByJacobi(int word, int element, in T scalar)
    {
        var (left, right, _, _) = _words[word];
        AddComposite(left, right, element, scalar);
        if (element != algebra.Vacuum) AddComposite(right, left, element, -scalar);
    }

    /// <summary>
    /// A bracket up to its sign; none if it is an unknown. Antisymmetry is used only where it has been imposed.
    /// </summary>
    private Combination<T>? Find(int word, int element, out bool negated)
    {
        negated = false;
        if (_words[word].IsGenerator) return algebra.Image(_words[word].Left, element);
        var weight = _words[word].Weight + _words[element].Weight;
        if (weight <= algebra.Weight || shifts.Length == 0)
        {
            if (word == element || algebra.Multiplicity(unchecked(_words[word].Degree + _words[element].Degree)) == 0)
                return Combination<T>.Zero;
            if (element < word && element != algebra.Vacuum && algebra.InBasis(word))
            {
                (negated, word, element) = (true, element, word);
                if (_words[word].IsGenerator) return algebra.Image(_words[word].Left, element);
            }
        }

        // The multiplier keeps the two halves of a key from cancelling in its hash.
        var key = word * 0x1_0001_0DCDL + element;
        IDictionary<long, Combination<T>> known = weight <= algebra.Weight ? algebra.LevelFrom(weight).Brackets : _above;
        if (known.TryGetValue(key, out var value)) return value;
        cancel.ThrowIfCancellationRequested();
        var mark = sum.Mark;
        AddByJacobi(word, element, T.One);
        return known[key] = sum.Since(mark);
    }
}
