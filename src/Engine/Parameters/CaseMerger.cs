using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>
/// Takes special cases into a general one whose answer is right on them, wherever the union is again a stratum.
/// </summary>
/// <param name="root">The set that the cases partition.</param>
/// <param name="cases">With general ones early. A case that takes others in is replaced by the union.</param>
/// <param name="strata">The geometry.</param>
internal sealed class CaseMerger<T>(Stratum root, List<Case<T>> cases, Strata strata) where T : class
{
    // Each is made when it is first needed, so a case that is like no other is never opened.
    private readonly Ideal?[] _ideals = new Ideal?[cases.Count];
    private readonly int[]?[] _inequations = new int[]?[cases.Count];
    private readonly OrderedDictionary<Polynomial[], int> _numbers = new(EqualityComparer<Polynomial[]>.Create(
        (x, y) => x!.SequenceEqual(y!), list => list.Aggregate(0, HashCode.Combine)));

    private readonly bool[] _isTakenIn = new bool[cases.Count];

    private IEnumerable<int> Live => Enumerable.Range(0, cases.Count).Where(number => !_isTakenIn[number]);

    /// <param name="specialises">When a case may be taken into a more general one.</param>
    /// <param name="outlines">One for each case. Answers with different outlines never specialise.</param>
    public List<Case<T>> Merge(Specialises<T> specialises, string[] outlines)
    {
        var alike = Live.ToLookup(number => outlines[number]);
        foreach (var general in Live)
        {
            var found = cases[general];
            bool Agrees(int special) => special != general && !_isTakenIn[special]
                && IdealOf(special).Contains(found.Stratum.Zero)
                && CaseTree.Everywhere(
                    cases[special].Stratum, strata, field => specialises(found.Answer, cases[special].Answer, field));
            var agreeing = alike[outlines[general]].Where(Agrees).ToList();
            if (agreeing.Count == 0 || Union(general, agreeing) is not { } union) continue;
            (cases[general], _inequations[general]) = (found with { Conditions = union }, null);
            foreach (var special in agreeing) _isTakenIn[special] = true;
        }

        return [.. Live.Select(number => cases[number])];
    }

    /// <summary>
    /// The variety of a general case, less the closures of the other cases within it. An agreeing case that meets one of
    /// those closures cannot be taken in, and leaves the list.
    /// </summary>
    private Stratum? Union(int general, List<int> agreeing)
    {
        var stratum = cases[general].Stratum;
        List<Polynomial[]> closures = [];
        var pending = new Queue<int>(NotPlainlyOutside(IdealOf(general)).Except([general, .. agreeing]));
        while (pending.TryDequeue(out var other) && agreeing.Count > 0)
        {
            var (within, own) = (IdealOf(other), cases[other].Stratum);
            if (closures.Exists(within.Contains)) continue;
            foreach (var part in within.Contains(stratum.Zero) ? [own] : strata.Split(own.Where(stratum.Zero)))
            {
                var closure = ReferenceEquals(part, own) ? within : strata.IdealOf(part);
                if (Meets(general, closure)) return null;
                closures.Add(part.Zero);
                foreach (var special in agreeing.FindAll(special => Meets(special, closure)))
                {
                    agreeing.Remove(special);
                    pending.Enqueue(special);
                }
            }
        }

        return agreeing.Count == 0 ? null : (stratum with { NotAllZero = root.NotAllZero }).Unless(closures);
    }

    private Ideal IdealOf(int number) => _ideals[number] ??= strata.IdealOf(cases[number].Stratum);

    /// <summary>The cases with no inequation that fails all over a variety. Many share each, so it is tested once.</summary>
    private IEnumerable<int> NotPlainlyOutside(Ideal variety)
    {
        int Number(Polynomial[] list) => _numbers.TryAdd(list, _numbers.Count) ? _numbers.Count - 1 : _numbers[list];
        foreach (var number in Live) _inequations[number] ??= Array.ConvertAll(cases[number].Stratum.NotAllZero, Number);
        var failures = new bool?[_numbers.Count];
        Predicate<int> fails = inequation => failures[inequation] ??= variety.Contains(_numbers.GetAt(inequation).Key);
        return Live.Where(number => !Array.Exists(_inequations[number]!, fails));
    }

    private bool Meets(int number, Ideal variety) => !cases[number].Stratum.NotAllZero.Any(variety.Contains)
        && !strata.IsEmpty(cases[number].Stratum.Where(variety.Basis));
}
