using Prolong.Engine.Lie;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>The automorphisms of a weighted homogeneous model, weight by weight, until an argument shows that no more follow.</summary>
internal sealed class GradedSolver
{
    private readonly Shared<CrModel> _model;
    private readonly GradedAlgebra _algebra;
    private readonly WorkContext _work;
    private int _wholeThrough;

    private GradedSolver(CrModel model, WorkContext work) =>
        (_model, _algebra, _work, _wholeThrough) = (new(model), new(work), work, -model.TopWeight - 1);

    /// <summary>Finds every field, or those up to <paramref name="maxWeight"/> if that comes first.</summary>
    public static Automorphisms Solve(CrModel model, int? maxWeight, WorkContext work)
    {
        var solver = new GradedSolver(model, work);
        return solver.Verify(solver.FindFields(maxWeight));
    }

    private Verdict? FindFields(int? maxWeight)
    {
        var model = _model.Value;
        var infinite = FindWitness();
        var ansatz = new GradedAnsatz(_model, isMinimal: infinite is not Verdict.NotMinimal, _work);
        var limit = maxWeight ?? int.MaxValue;
        Extend(ansatz, Math.Min(limit, infinite is null ? 0 : maxWeight ?? 0));
        if (infinite is not null || limit < 0) return infinite;
        if (TanakaProlongation.IsTransitive(model, _algebra)) return Prolong(limit);

        var multitype = Multitype.Of(model, _work);
        Extend(ansatz, Math.Min(limit, multitype?.WeightBound ?? maxWeight ?? model.TopWeight));
        return _wholeThrough >= multitype?.WeightBound ? new Verdict.Hypersurface(multitype.Weights) : null;
    }

    private Verdict? FindWitness()
    {
        _work.Phase = "minimality and nondegeneracy";
        var weights = _model.Value.Chart.Ws.Select(w => _model.Value.Weights[w]).Distinct().Order();
        var functions = _work.RunAll(weights.Select(weight => new FindRealFunction(_model, weight)));
        if (Array.Find(functions, found => found is not null) is { } function) return new Verdict.NotMinimal(function);
        return _work.Run(new FindDegenerateField(_model)) is { } field ? new Verdict.Degenerate(field) : null;
    }

    private void Extend(GradedAnsatz ansatz, int through)
    {
        _algebra.Adjoin(ansatz.Solve(_wholeThrough + 1, through));
        _wholeThrough = through;
    }

    // The algebra of a minimal, nondegenerate model is finite (Baouendi, Ebenfelt and Rothschild 1998), so this ends.
    private Verdict.Transitive? Prolong(int limit)
    {
        var tanaka = new TanakaProlongation(_model, _algebra, _work);
        while (_wholeThrough - _algebra.Levels[^1].Value.Weight < tanaka.GeneratorDepth)
        {
            if (_wholeThrough == limit) return null;
            _algebra.Adjoin([tanaka.Prolong(++_wholeThrough)]);
        }

        return new(tanaka.GeneratorDepth);
    }

    private Automorphisms Verify(Verdict? verdict)
    {
        _work.Phase = "verifying the generators";
        if (!Tangency.HoldsFor(_model, _algebra.Levels, _work)) throw new InvalidOperationException("A generator is not tangent.");

        _work.Phase = "commutator table";
        var isComplete = verdict is { IsInfinite: false };
        var table = _algebra.Tabulate((_, _) => true, isComplete ? int.MaxValue : _wholeThrough);
        _work.Phase = "Jacobi identities";
        if (table is null ? isComplete : !JacobiCheck.Holds(table, _work))
            throw new InvalidOperationException("The commutator table is not that of a Lie algebra.");
        return new(_algebra.Fields, _algebra.Weights, _wholeThrough, table, verdict);
    }
}
