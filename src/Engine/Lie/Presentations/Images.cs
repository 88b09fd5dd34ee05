namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// The value of each unknown [x, w] of one level. A worker needs those of only some degrees, so a set of rules is opened when one
/// of its values is first asked for. Threads that race to do so find the same.
/// </summary>
internal sealed class Images<T> where T : struct, IScalar<T>
{
    private readonly RuleSet<T>[] _rules;
    private readonly int _first; // the number of the first unknown
    private readonly int[] _shifts;
    private readonly int[] _fates;
    private readonly Combination<T>?[] _values;

    /// <param name="unknowns">Those of the level.</param>
    /// <param name="rules">What its identities gave.</param>
    /// <param name="given">Or else the values themselves.</param>
    public Images(Unknowns<T> unknowns, RuleSet<T>[] rules, Combination<T>[]? given)
    {
        (_rules, _first, _fates) = (rules, unknowns.First, given is null ? unknowns.Fates(rules) : []);
        _shifts = Array.ConvertAll(unknowns.Shifts, shift => shift - _first);
        _values = given ?? new Combination<T>?[_fates.Length];
    }

    /// <summary>In the order of the unknowns.</summary>
    public IEnumerable<Combination<T>> All => _values.Select((value, place) => value ?? Find(place));

    public Combination<T> this[int generator, int word] => _values[_shifts[generator] + word] ?? Find(_shifts[generator] + word);

    private Combination<T> Find(int place)
    {
        if (_fates[place] is >= 0 and var number)
            return _values[place] = number > 0 ? Combination<T>.Unit(number) : Combination<T>.Zero;
        foreach (var (word, value) in _rules[~_fates[place]].Rules(word => word < _first ? word : _fates[word - _first]))
            if (word >= _first) _values[word - _first] = value;
        return _values[place]!;
    }
}
