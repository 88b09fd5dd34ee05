using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The levels of positive weight of a model on which the negative part m is transitive. There a field X of weight k ≥ 0
/// is fixed by f = [X, ·] on m, and f obeys Leibniz's rule f[a,b] = [fa,b] + [a,fb] (Tanaka 1970). So the solutions f
/// are integrated to fields, and the tangent ones are kept.
/// </summary>
internal sealed class TanakaProlongation
{
    private const int MapsInItem = 8;

    private readonly Shared<CrModel> _model;
    private readonly GradedAlgebra _algebra;
    private readonly WorkContext _work;
    private readonly bool[] _isGenerator; // for each basis element of m

    public TanakaProlongation(Shared<CrModel> model, GradedAlgebra algebra, WorkContext work)
    {
        (_model, _algebra, _work) = (model, algebra, work);
        work.Phase = "brackets of negative weight";
        var weights = algebra.Weights;

        // The basis elements that are not pivots of [m, m] span a complement to it, and so generate the nilpotent m.
        _isGenerator = [.. weights.Where(weight => weight < 0).Select(_ => true)];
        foreach (var vector in new Subalgebras(Table(weight: 0), work).DerivedAlgebra()) _isGenerator[vector.Indices[0]] = false;
        GeneratorDepth = -weights[Array.IndexOf(_isGenerator, true)];
    }

    /// <summary>The least μ for which the weights −1 to −μ generate m.</summary>
    public int GeneratorDepth { get; }

    /// <summary>The level of a positive weight, given all lighter ones. It is adjoined to the algebra.</summary>
    public Level Prolong(int weight)
    {
        _work.Phase = $"prolongation to weight {weight}";
        var (table, weights) = (Table(weight), _algebra.Weights);
        if (GeneratorDepth == 1 && DeepWords.RuleOut(table, weights, weight, _work)) return new(weight, []);

        Shared<Level>[] levels = [.. _algebra.Levels];
        var maps = LeibnizRule.Solve(table, weights, _algebra.Parities, _isGenerator, weight, _work);
        if (maps.Length == 0) return new(weight, []);

        // Nearly always every candidate is tangent, and then the test of the canonical basis is its verification too.
        var integrals = _work.RunAll(maps.Chunk(MapsInItem).Select(some => new Integrate(_model, levels, some, weight)));
        var candidates = new Shared<Level>(_work.Run(new Level.Canonicalise(weight, [.. integrals.SelectMany(some => some)])));
        var areTangent = Tangency.HoldsFor(_model, [candidates], _work);
        var level = areTangent ? candidates : new(_work.Run(new TangentPart(_model, candidates)));
        _algebra.Adjoin(level, isVerified: areTangent);
        return level.Value;
    }

    private LieAlgebra Table(int weight) => _algebra.Tabulate((i, j) => i < 0 && j < weight, wholeThrough: weight - 1)
        ?? throw new InvalidOperationException("A bracket of two generators lies outside their span.");

    /// <summary>The field of each of some maps f.</summary>
    [WorkKind("cr.integrate", version: 2)]
    private sealed record Integrate(Shared<CrModel> Model, Shared<Level>[] Levels, SparseVector[][] Maps, int Weight)
        : WorkItem<VectorField[]>
    {
        public override bool IsSmall => Levels.Sum(level => level.Value.TermCount) < 500;

        public override VectorField[] Run(WorkContext work)
        {
            VectorField[] basis = [.. Levels.SelectMany(level => level.Value.Fields)];
            var frame = new TransitiveFrame(Model.Value.Weights, basis, work.Cancel);
            return Array.ConvertAll(Maps, f => frame.Integrate(a => RealCoordinates.Combine(f[a], basis, work.Cancel), Weight));
        }
    }

    /// <summary>The tangent fields in the span of a level.</summary>
    [WorkKind("cr.tangent-part")]
    private sealed record TangentPart(Shared<CrModel> Model, Shared<Level> Candidates) : WorkItem<Level>
    {
        public override bool IsSmall => Candidates.Value.Fields.Length < MapsInItem;

        public override Level Run(WorkContext work)
        {
            var ((weight, fields), model, scalars) = (Candidates.Value, Model.Value, new RationalScalars(work));
            var tangent = scalars.Vanishing(fields, field => model.Defect(field, model.Chart.Ws, work.Cancel));
            return new(weight, scalars.Basis(tangent));
        }
    }
}
