using Prolong.Engine.Lie;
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
    private const int MapsInItem = 12;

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
        // The sparsest brackets come first, and most levels are full before a dense one has to be reduced.
        _isGenerator = [.. weights.Where(weight => weight < 0).Select(_ => true)];
        var brackets = Table(weight: 0).Commutators.Select(commutator => commutator.Value).OrderBy(value => value.Count);
        foreach (var level in brackets.GroupBy(value => weights[value.Indices[0]]))
        {
            var (derived, dimension) = (new Subspace(work.Cancel), weights.Count(level.Key));
            foreach (var value in level.TakeWhile(_ => derived.Dimension < dimension)) derived.Add(value);
            foreach (var vector in derived.Basis) _isGenerator[vector.Indices[0]] = false;
        }

        GeneratorDepth = -weights[Array.IndexOf(_isGenerator, true)];
    }

    /// <summary>The least μ for which the weights −1 to −μ generate m.</summary>
    public int GeneratorDepth { get; }

    /// <summary>The level of a positive weight, given all lighter ones.</summary>
    public Level Prolong(int weight)
    {
        _work.Phase = $"prolongation to weight {weight}";
        var maps = _work.Run(new LeibnizRule(new(Table(weight)), _algebra.Weights, _isGenerator, weight));
        if (maps.Length == 0) return new(weight, []);

        Shared<Level>[] levels = [.. _algebra.Levels];
        var integrals = _work.RunAll(maps.Chunk(MapsInItem).Select(some => new Integrate(_model, levels, some, weight)));
        var candidates = integrals.SelectMany(batch => batch).ToLookup(entry => entry.IsTangent, entry => entry.Field);
        var combined = _work.Run(new TangentSpan(_model, [.. candidates[false]]));
        return _work.Run(new Level.Canonicalise(weight, [.. candidates[true], .. combined]));
    }

    private LieAlgebra Table(int weight) => _algebra.Tabulate((i, j) => i < 0 && j < weight, wholeThrough: weight - 1)
        ?? throw new InvalidOperationException("A bracket of two generators lies outside their span.");

    /// <summary>
    /// A basis of the maps f of one weight that obey the rule whenever a is a generator. Each is the list of f(a).
    /// </summary>
    [WorkKind("cr.leibniz")]
    private sealed record LeibnizRule(Shared<LieAlgebra> Table, int[] Weights, bool[] IsGenerator, int Weight)
        : WorkItem<SparseVector[][]>
    {
        public override bool IsSmall => Weights.Length < 30;

        public override SparseVector[][] Run(WorkContext work)
        {
            var (table, m) = (Table.Value, IsGenerator.Length);
            var levels = Enumerable.Range(0, Weights.Length).GroupBy(e => Weights[e])
                .ToDictionary(level => level.Key, level => level.ToArray());
            int[] LevelOf(int weight) => levels.GetValueOrDefault(weight, []);

            // The rule for a < b takes one row for each basis element of its weight.
            Dictionary<long, int> offsets = [];
            var rows = 0;
            int Offset(int a, int b)
            {
                if (offsets.TryGetValue((long)a * m + b, out var offset)) return offset;
                var target = LevelOf(Weights[a] + Weights[b] + Weight);
                rows = checked(rows + target.Length);
                return offsets[(long)a * m + b] = rows - target.Length - target[0];
            }

            bool IsImposed(int a, int b) => b < m && a != b && (IsGenerator[a] || IsGenerator[b]);

            var producing = table.Commutators.Where(c => IsImposed(c.Left, c.Right))
                .SelectMany(c => c.Value.Entries.Select(entry => (c.Left, c.Right, entry.Index, entry.Value)))
                .ToLookup(term => term.Index);
            var column = new SparseAccumulator();
            SparseVector Column(int a, int image)
            {
                work.ThrowIfCancelled();
                foreach (var (left, right, _, scalar) in producing[a]) column.Add(Offset(left, right) + image, scalar);
                foreach (var (b, bracket) in table.Adjoint(image))
                {
                    if (IsImposed(a, b)) column.Add(bracket, a < b ? -1 : 1, Offset(Math.Min(a, b), Math.Max(a, b)));
                }

                return column.Build();
            }

            var unknowns = (
                from a in Enumerable.Range(0, m)
                from image in LevelOf(Weights[a] + Weight)
                select (Of: a, Image: image)).ToArray();
            var columns = Array.ConvertAll(unknowns, unknown => Column(unknown.Of, unknown.Image));
            return Array.ConvertAll(Kernel.OfColumns(columns, work), solution =>
            {
                var images = solution.Primitive().Entries
                    .ToLookup(entry => unknowns[entry.Index].Of, entry => (unknowns[entry.Index].Image, entry.Value));
                return Enumerable.Range(0, m).Select(a => SparseVector.FromEntries(images[a])).ToArray();
            });
        }
    }

    /// <summary>The field of each of some maps f, and whether it is tangent.</summary>
    [WorkKind("cr.integrate")]
    private sealed record Integrate(Shared<CrModel> Model, Shared<Level>[] Levels, SparseVector[][] Maps, int Weight)
        : WorkItem<(VectorField Field, bool IsTangent)[]>
    {
        public override bool IsSmall => Levels.Sum(level => level.Value.TermCount) < 500;

        public override (VectorField Field, bool IsTangent)[] Run(WorkContext work)
        {
            VectorField[] basis = [.. Levels.SelectMany(level => level.Value.Fields)];
            var frame = new TransitiveFrame(Model.Value.Weights, basis, work.Cancel);
            var tangency = new Tangency(Model.Value, Model.Value.Chart.Ws, work.Cancel);
            return Array.ConvertAll(Maps, f =>
            {
                var field = frame.Integrate(a => RealCoordinates.Combine(f[a], basis, work.Cancel), Weight);
                return (field, tangency.Defect(field).IsZero);
            });
        }
    }

    /// <summary>A basis of the tangent combinations of some fields.</summary>
    [WorkKind("cr.tangent-span")]
    private sealed record TangentSpan(Shared<CrModel> Model, VectorField[] Fields) : WorkItem<VectorField[]>
    {
        public override bool IsSmall => Fields.Length < MapsInItem;

        public override VectorField[] Run(WorkContext work)
        {
            var tangency = new Tangency(Model.Value, Model.Value.Chart.Ws, work.Cancel);
            var relations = Kernel.OfColumns(Array.ConvertAll(Fields, tangency.Defect), work);
            return Array.ConvertAll(relations, scalars => RealCoordinates.Combine(scalars, Fields, work.Cancel));
        }
    }
}
