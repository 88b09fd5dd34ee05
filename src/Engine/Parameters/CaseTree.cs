using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>Whether the answer of a larger stratum is right on a smaller one too, which has this answer and this field.</summary>
/// <remarks>Like any algorithm in a field, it may divide; it is asked again wherever that fails.</remarks>
internal delegate bool Specialises<in T>(T general, T special, StratumField field);

/// <summary>Disjoint cases, none empty, that cover a set of parameter values; the most general comes first.</summary>
internal sealed record CaseTree<T>(Case<T>[] Cases, bool IsProved) where T : class
{
    /// <summary>What proving the bases that are only probable would cost.</summary>
    public long ProofCost { get; init; }
}

internal static class CaseTree
{
    private const int MostBatches = 64;

    /// <summary>Answers on a set of parameter values, then again wherever an assumption fails, and merges what agrees.</summary>
    /// <param name="root">
    /// Any conditions, such as <see cref="Stratum.Everything"/>. If they cannot hold, there is no case.
    /// </param>
    /// <param name="branch">The item for a stratum, usually a <see cref="BranchItem{T}"/>.</param>
    /// <param name="specialises">When a case may be taken into a more general one.</param>
    /// <param name="work">Where the branches run.</param>
    /// <param name="certify">False lets large bases of conditions be probable.</param>
    public static CaseTree<T> Explore<T>(
        Stratum root, Func<Stratum, WorkItem<Branch<T>>> branch, Specialises<T> specialises, WorkContext work,
        bool certify = true) where T : class
    {
        var strata = new Strata(work, certify);
        var branches = Grow([.. strata.Split(root)], branch, work);
        List<Case<T>> cases = [.. branches.SelectMany(found => found.Solved.Select(part => new Case<T>(part, found.Answer!)))];

        work.Phase = $"merging {cases.Count} cases";
        string[] outlines = [.. branches.SelectMany(found => found.Solved.Select(_ => found.Outline))];
        var merged = new CaseMerger<T>(root, cases, strata).Merge(specialises, outlines);
        var tidied = work.RunAll(Cut(merged.ConvertAll(found => found.Conditions)).Select(some => new TidyStrata(some, certify)));
        var proofCost = strata.ProofCost + branches.Sum(found => found.ProofCost) + tidied.Sum(tidy => tidy.ProofCost);
        Case<T>[] result =
            [.. merged.Zip(tidied.SelectMany(tidy => tidy.Strata), (found, tidy) => found with { Conditions = tidy })];
        return new(result, proofCost == 0) { ProofCost = proofCost };
    }

    /// <summary>The batches for a pass over all cases that does little with each.</summary>
    public static IEnumerable<T[]> Cut<T>(IReadOnlyList<T> cases) => cases.Chunk(cases.Count / MostBatches + 1);

    /// <summary>Whether a test, written over a field, passes at every point of a stratum.</summary>
    public static bool Everywhere(Stratum stratum, Strata strata, Func<StratumField, bool> test)
    {
        var field = new StratumField(stratum, strata);
        IEnumerable<Stratum> rest;
        try
        {
            if (!test(field)) return false;
            rest = strata.Divide(stratum, field.Assumptions).Failing;
        }
        catch (ZeroDivisorException zero)
        {
            rest = strata.Separate(stratum, zero.Divisor);
        }

        return rest.All(part => Everywhere(part, strata, test));
    }

    /// <summary>Every branch, breadth first, whichever item it was found in.</summary>
    private static List<Branch<T>> Grow<T>(Stratum[] roots, Func<Stratum, WorkItem<Branch<T>>> branch, WorkContext work)
        where T : class
    {
        var solved = 0;
        work.Phase = "the most general case";
        var results = work.RunTree(roots.Select(branch), result =>
        {
            work.Phase = $"{solved += result.Subtree.Sum(found => found.Solved.Length)} cases found";
            return result.Subtree.SelectMany(found => found.Open).Select(branch);
        });

        var open = roots.Concat(results.SelectMany(result => result.Subtree).SelectMany(found => found.Open));
        var resultOn = open.Zip(results).ToDictionary();
        List<Branch<T>> branches = [.. results[..roots.Length]];
        for (var i = 0; i < branches.Count; i++)
            branches.AddRange(branches[i].Open.Select(part => resultOn[part]).Concat(branches[i].Explored));
        return branches;
    }

    [WorkKind("parameters.tidy", version: 2)]
    private sealed record TidyStrata(Parcel<Stratum>[] Batch, bool Certify) : WorkItem<(Parcel<Stratum>[] Strata, long ProofCost)>
    {
        private const int FewTerms = 32;

        public override bool IsSmall => Batch is [{ Value: var only }]
            && only.NotAllZero.Prepend(only.Zero).SelectMany(list => list).Sum(f => f.Count) < FewTerms;

        public override (Parcel<Stratum>[] Strata, long ProofCost) Run(WorkContext work)
        {
            var strata = new Strata(work, Certify);
            return ([.. Batch.Select(stratum => strata.Tidy(stratum.Value))], strata.ProofCost);
        }
    }
}
