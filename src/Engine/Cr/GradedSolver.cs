using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>The search for a model with no parameters, whose heavy steps are all work items.</summary>
/// <param name="model">The model.</param>
/// <param name="maxWeight">Where to stop at the latest.</param>
/// <param name="method">What finds the levels, in place of the ansatz and Tanaka prolongation.</param>
/// <param name="work">Where the items run.</param>
internal sealed class GradedSolver(CrModel model, int? maxWeight, ILevelSource? method, WorkContext work)
    : LevelSearch(model, new RationalScalars(work), maxWeight)
{
    private readonly Shared<CrModel> _model = new(model);
    private readonly GradedAlgebra _algebra = new(new(model), work);
    private bool _isMinimal;
    private TanakaProlongation? _tanaka;

    protected override Verdict? FindWitness()
    {
        var verdict = Witnesses.Find(_model, work);
        _isMinimal = verdict?.Argument != Argument.NotMinimal;
        return verdict;
    }

    protected override IEnumerable<Level> FindLevels(int lowest, int highest)
    {
        if (method is null && _tanaka is not null) return Enumerable.Range(lowest, highest - lowest + 1).Select(_tanaka.Prolong);
        Level[] levels = [.. (method ?? new GradedAnsatz(_model, _isMinimal, work)).Solve(lowest, highest)];
        foreach (var level in levels) _algebra.Adjoin(new(level));
        return levels;
    }

    protected override int GeneratorDepth() => (_tanaka = new(_model, _algebra, work)).GeneratorDepth;

    protected override Automorphisms Verify(Automorphisms found)
    {
        work.Phase = "verifying the generators";
        if (!Tangency.HoldsFor(_model, _algebra.Unverified, work))
            throw new InvalidOperationException("A generator is not tangent.");
        work.Phase = "commutator table";
        var table = _algebra.Tabulate((_, _) => true, found.Verdict.IsComplete ? int.MaxValue : WholeThrough);
        return RationalScalars.WithTable(found, table, work);
    }
}
