using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>
/// Takes special cases into a general one whose answer is right on them, wherever the union is again a stratum.
/// </summary>
/// <param name="root">The set that the cases partition.</param>
/// <param name="cases">With general ones early. A case that takes others in is replaced by the union.</param>
/// <param name="strata">The geometry.</param>
internal sealed class CaseMerger<T>(Stratum root, List<Case<T>> cases, Strata strata)
{
    private readonly List<Ideal> _ideals = cases.ConvertAll(found => strata.IdealOf(found.Stratum));
    private readonly bool[] _isTakenIn = new bool[cases.Count];

    private IEnumerable<int> Live => Enumerable.Range(0, cases.Count).Where(number => !_isTakenIn[number]);

    /// <param name="specialises">When a case may be taken into a more general one.</param>
    /// <param name="outline">Answers with different outlines never specialise.</param>
    public List<Case<T>> Merge(Specialises<T> specialises, Func<T, string> outline)
    {
        var alike = Live.ToLookup(number => outline(cases[number].Answer));
        foreach (var general in Live)
        {
            var (stratum, answer) = cases[general];
            bool Agrees(int special) => special != general && !_isTakenIn[special] && _ideals[special].Contains(stratum.Zero)
                && CaseTree.Everywhere(
                    cases[special].Stratum, strata, field => specialises(answer, cases[special].Answer, field));
            var agreeing = alike[outline(answer)].Where(Agrees).ToList();
            if (agreeing.Count == 0 || Union(general, agreeing) is not { } union) continue;
            cases[general] = new(union, answer);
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
        var pending = new Queue<int>(Live.Except([general, .. agreeing]).Where(other => !PlainlyMisses(other, _ideals[general])));
        while (pending.TryDequeue(out var other) && agreeing.Count > 0)
        {
            var (within, own) = (_ideals[other], cases[other].Stratum);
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

    private bool PlainlyMisses(int number, Ideal variety) => cases[number].Stratum.NotAllZero.Any(variety.Contains);

    private bool Meets(int number, Ideal variety) =>
        !PlainlyMisses(number, variety) && !strata.IsEmpty(cases[number].Stratum.Where(variety.Basis));
}
