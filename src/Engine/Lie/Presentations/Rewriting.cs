namespace Prolong.Engine.Lie.Presentations;

/// <summary>A linear relation, solved for one of its heaviest words.</summary>
internal sealed record Rule<T>(int Word, Combination<T> Value) where T : struct, IScalar<T>;

/// <summary>
/// Gaussian elimination as a set of rules. A rule is brought up to date with the later ones only when it is used, which
/// spares the many that never are. Not thread safe.
/// </summary>
internal sealed class Rewriting<T>(int wordCount, Func<int, int> weightOf, Summation<T> sum) where T : struct, IScalar<T>
{
    private readonly Combination<T>?[] _values = new Combination<T>?[wordCount];
    private readonly int[] _stamps = new int[wordCount]; // how many rules there were when each was last reduced
    private readonly List<int> _solved = [];

    public int Count => _solved.Count;

    /// <summary>The words that are replaced.</summary>
    public IEnumerable<int> Solved => _solved;

    public bool Replaces(int word) => _values[word] is not null;

    public Combination<T> Reduce(Combination<T> combination)
    {
        var (words, scalars) = combination;
        if (!Array.Exists(words, Replaces)) return combination;
        var mark = sum.Mark;
        for (var i = 0; i < words.Length; i++)
        {
            if (Replaces(words[i])) sum.Add(ValueOf(words[i]), scalars[i]);
            else sum.Add(words[i], scalars[i]);
        }

        return sum.Since(mark);
    }

    /// <summary>Imposes a relation, unless that needs an assumption on a parameter, which a later relation may spare.</summary>
    public bool TryImpose(Combination<T> relation)
    {
        var rest = Reduce(relation);
        if (rest.IsZero) return true;
        if (LastHeaviestUnit(rest) is not { } position) return false;
        Solve(rest, position);
        return true;
    }

    /// <summary>Imposes a relation, and gives the new rule if there is one.</summary>
    public Rule<T>? Impose(Combination<T> relation) =>
        Reduce(relation) is { IsZero: false } rest ? Solve(rest, LastHeaviestUnit(rest) ?? rest.Words.Length - 1) : null;

    public Combination<T> ValueOf(int word)
    {
        if (_stamps[word] < Count) (_values[word], _stamps[word]) = (Reduce(_values[word]!), Count);
        return _values[word]!;
    }

    private int? LastHeaviestUnit(Combination<T> relation)
    {
        var heaviest = weightOf(relation.Words[^1]);
        for (var i = relation.Words.Length - 1; i >= 0 && weightOf(relation.Words[i]) == heaviest; i--)
            if (relation.Scalars[i].IsUnit) return i;
        return null;
    }

    private Rule<T> Solve(Combination<T> relation, int position)
    {
        var rule = new Rule<T>(relation.Words[position], relation.Without(position).Times(-relation.Scalars[position].Inverse()));
        _solved.Add(rule.Word);
        (_values[rule.Word], _stamps[rule.Word]) = (rule.Value, Count);
        return rule;
    }
}
