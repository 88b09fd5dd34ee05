using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>What one run on a stratum gives: an answer, the parts where it holds, and the parts that are still open.</summary>
internal sealed record Branch<T>(T? Answer, Stratum[] Solved, Stratum[] Open, long ProofCost) where T : class
{
    /// <summary>
    /// Runs an algorithm in the field of a stratum, and sorts the stratum's points by whether its result holds.
    /// </summary>
    public static Branch<T> Of(Stratum stratum, Strata strata, Func<StratumField, T> solve)
    {
        var field = new StratumField(stratum, strata);
        try
        {
            return Of(solve(field), stratum, strata, field.Assumptions);
        }
        catch (ZeroDivisorException zero)
        {
            return new(null, [], [.. strata.Separate(stratum, zero.Divisor)], strata.ProofCost);
        }
    }

    public static Branch<T> Of(T answer, Stratum stratum, Strata strata, IEnumerable<Polynomial[]> assumptions)
    {
        var (holding, failing) = strata.Divide(stratum, assumptions);
        return new(answer, [.. holding], [.. failing], strata.ProofCost);
    }
}

/// <summary>
/// The work item that answers a problem on one stratum. Derive a sealed record with a <see cref="WorkKindAttribute"/>, whose
/// parameters are the stratum and the problem.
/// </summary>
internal abstract record BranchItem<T>(Stratum Stratum) : WorkItem<Branch<T>> where T : class
{
    public sealed override Branch<T> Run(WorkContext work) => Branch<T>.Of(Stratum, new(work), field => Solve(field, work));

    /// <summary>
    /// The answer at a generic point. Whatever it takes to be nonzero, it must divide by or assume in the field.
    /// </summary>
    protected abstract T Solve(StratumField field, WorkContext work);
}

/// <summary>Whether the answer of a larger stratum is right on a smaller one too, which has this answer and this field.</summary>
/// <remarks>Like any algorithm in a field, it may divide; it is asked again wherever that fails.</remarks>
internal delegate bool Specialises<in T>(T general, T special, StratumField field);

/// <summary>Disjoint cases, none empty, that cover a set of parameter values; the most general comes first.</summary>
internal sealed record CaseTree<T>(Case<T>[] Cases, bool IsProved)
{
    /// <summary>What proving the bases that are only probable would cost.</summary>
    public long ProofCost { get; init; }
}

internal static class CaseTree
{
    /// <summary>Answers on a set of parameter values, then again wherever an assumption fails, and merges what agrees.</summary>
    /// <param name="root">
    /// Any conditions, such as <see cref="Stratum.Everything"/>. If they cannot hold, there is no case.
    /// </param>
    /// <param name="branch">The item for a stratum, usually a <see cref="BranchItem{T}"/>.</param>
    /// <param name="specialises">When a case may be taken into a more general one.</param>
    /// <param name="work">Where the branches run, a level of the tree at a time.</param>
    /// <param name="certify">False lets large bases of conditions be probable.</param>
    /// <param name="outline">What two answers must have in common if they are to merge, so that few pairs are tried.</param>
    public static CaseTree<T> Explore<T>(
        Stratum root, Func<Stratum, WorkItem<Branch<T>>> branch, Specialises<T> specialises, WorkContext work,
        bool certify = true, Func<T, string>? outline = null) where T : class
    {
        var (strata, proofCost) = (new Strata(work, certify), 0L);
        List<Case<T>> cases = [];
        for (Stratum[] open = [.. strata.Split(root)]; open.Length > 0;)
        {
            work.Phase = $"{cases.Count} cases found, {open.Length} open";
            var branches = work.RunAll(open.Select(branch));
            cases.AddRange(branches.SelectMany(found => found.Solved.Select(stratum => new Case<T>(stratum, found.Answer!))));
            open = [.. branches.SelectMany(found => found.Open)];
            proofCost += branches.Sum(found => found.ProofCost);
        }

        work.Phase = $"merging {cases.Count} cases";
        var merged = new CaseMerger<T>(root, cases, strata).Merge(specialises, outline ?? (_ => ""));
        var batches = Batches.Cut(merged.Select(found => found.Stratum), TidyStrata.Terms, TidyStrata.TermsInItem);
        var tidied = work.RunAll(batches.Select(batch => new TidyStrata(batch, certify)));
        proofCost += strata.ProofCost + tidied.Sum(tidy => tidy.ProofCost);
        Case<T>[] result =
            [.. merged.Zip(tidied.SelectMany(tidy => tidy.Strata), (found, tidy) => found with { Stratum = tidy })];
        return new(result, proofCost == 0) { ProofCost = proofCost };
    }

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

    [WorkKind("parameters.tidy", version: 2)]
    private sealed record TidyStrata(Stratum[] Batch, bool Certify) : WorkItem<(Stratum[] Strata, long ProofCost)>
    {
        public const long TermsInItem = 100;

        public override bool IsSmall => Batch.Sum(Terms) < TermsInItem / 3;

        public static long Terms(Stratum stratum) =>
            stratum.Zero.Concat(stratum.NotAllZero.SelectMany(list => list)).Sum(f => f.Count);

        public override (Stratum[] Strata, long ProofCost) Run(WorkContext work)
        {
            var strata = new Strata(work, Certify);
            return (Array.ConvertAll(Batch, strata.Tidy), strata.ProofCost);
        }
    }
}
