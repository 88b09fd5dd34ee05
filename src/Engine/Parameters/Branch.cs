using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>What one run on a stratum gives.</summary>
/// <param name="Answer">None if the stratum had to be split first.</param>
/// <param name="Outline">What two answers must have in common if they are to merge, so that few pairs are tried.</param>
/// <param name="Solved">The parts where the answer holds.</param>
/// <param name="Open">The other parts, as far as they are left to other items.</param>
/// <param name="Explored">The branches on the rest of them, which come after the open ones.</param>
/// <param name="ProofCost">That of the bases that are only probable.</param>
internal sealed record Branch<T>(
    Parcel<T>? Answer, string Outline, Parcel<Stratum>[] Solved, Stratum[] Open, Branch<T>[] Explored, long ProofCost)
    where T : class
{
    /// <summary>This branch and all that were explored with it.</summary>
    public IEnumerable<Branch<T>> Subtree => Explored.SelectMany(branch => branch.Subtree).Prepend(this);

    /// <summary>Sorts the points of a stratum by whether the assumptions of an answer hold.</summary>
    public static Branch<T> Of(T answer, string outline, Stratum stratum, Strata strata, IEnumerable<Polynomial[]> assumptions)
    {
        var (holding, failing) = strata.Divide(stratum, assumptions);
        return new(answer, outline, [.. holding], [.. failing], [], strata.ProofCost);
    }
}

/// <summary>
/// The work item that answers a problem on one stratum. Derive a sealed record with a <see cref="WorkKindAttribute"/>, whose
/// parameters are the stratum and the problem.
/// </summary>
internal abstract record BranchItem<T>(Stratum Stratum) : WorkItem<Branch<T>> where T : class
{
    public sealed override Branch<T> Run(WorkContext work)
    {
        var strata = new Strata(work);
        var field = new StratumField(Stratum, strata);
        try
        {
            var answer = Solve(field, work);
            return Branch<T>.Of(answer, Outline(answer), Stratum, strata, field.Assumptions);
        }
        catch (ZeroDivisorException zero)
        {
            return new(null, "", [], [.. strata.Separate(Stratum, zero.Divisor)], [], strata.ProofCost);
        }
    }

    /// <summary>Answers with different outlines never merge.</summary>
    protected virtual string Outline(T answer) => "";

    /// <summary>
    /// The answer at a generic point. Whatever it takes to be nonzero, it must divide by or assume in the field.
    /// </summary>
    protected abstract T Solve(StratumField field, WorkContext work);
}
