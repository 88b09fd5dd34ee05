using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>
/// Takes special cases into a general one whose answer is right on them, wherever the union is again a stratum.
/// </summary>
internal sealed class CaseMerger<T>(Stratum root, Strata strata, Specialises<T> specialises)
{
    /// <param name="cases">A partition of the root, in which general cases come early.</param>
    public List<Case<T>> Merge(List<Case<T>> cases)
    {
        var ideals = cases.ConvertAll(found => strata.IdealOf(found.Stratum));
        var live = Enumerable.Range(0, cases.Count).ToList();
        for (var general = 0; general < cases.Count; general++)
        {
            if (!live.Contains(general)) continue;
            var (stratum, answer) = cases[general];
            var agreeing = live.FindAll(special => special != general
                && ideals[special].Contains(stratum.Zero)
                && CaseTree.Everywhere(
                    cases[special].Stratum, strata, field => specialises(answer, cases[special].Answer, field)));
            if (agreeing.Count == 0) continue;
            var others = live.Except([general, .. agreeing]).Select(other => cases[other].Stratum);
            if (Union(stratum, others, agreeing, special => cases[special].Stratum) is not { } union) continue;
            cases[general] = new(union, answer);
            live.RemoveAll(agreeing.Contains);
        }

        return live.ConvertAll(number => cases[number]);
    }

    /// <summary>
    /// The variety of a general case, less the closures of the other cases within it. An agreeing case that meets one of
    /// those closures cannot be taken in, and leaves the list.
    /// </summary>
    private Stratum? Union(Stratum general, IEnumerable<Stratum> others, List<int> agreeing, Func<int, Stratum> stratumOf)
    {
        var ideal = strata.IdealOf(general);
        List<Polynomial[]> closures = [];
        var pending = new Queue<Stratum>(others.Where(other => !other.NotAllZero.Any(ideal.Contains)));
        while (pending.TryDequeue(out var other) && agreeing.Count > 0)
        {
            var within = strata.IdealOf(other);
            if (closures.Exists(within.Contains)) continue;
            foreach (var part in within.Contains(general.Zero) ? [other] : strata.Split(other.Where(general.Zero)))
            {
                if (Meets(general, part)) return null;
                closures.Add(part.Zero);
                foreach (var special in agreeing.FindAll(special => Meets(stratumOf(special), part)))
                {
                    agreeing.Remove(special);
                    pending.Enqueue(stratumOf(special));
                }
            }
        }

        return agreeing.Count == 0 ? null : (general with { NotAllZero = root.NotAllZero }).Unless(closures);
    }

    private bool Meets(Stratum stratum, Stratum closureOf) =>
        !stratum.NotAllZero.Any(strata.IdealOf(closureOf).Contains) && !strata.IsEmpty(stratum.Where(closureOf.Zero));
}
