using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>A method that finds every tangent field of given weights.</summary>
internal interface ILevelSource
{
    /// <summary>The levels from one weight to another, ascending. Empty ones may be left out.</summary>
    IEnumerable<Level> Solve(int lowest, int highest);
}

/// <summary>
/// Finds all tangent fields of given weights by a polynomial ansatz. The equation of a w holds its own component W only
/// as Im W, beside components of lighter coordinates. So the equations are taken from the lightest up: each step keeps
/// the combinations of the partial fields so far that some W completes, and equations of one weight are independent.
/// </summary>
internal sealed class GradedAnsatz(Shared<CrModel> model, bool isMinimal, WorkContext work) : ILevelSource
{
    // The restrictions of m monomials hold up to about m² terms; an item takes equations until it has this many.
    private const long TermsInItem = 1_000_000;

    // Enough equations to repay the elimination of their common block.
    private const int EquationsInElimination = 128;

    private readonly int[] _weights = model.Value.Weights;
    private readonly Dictionary<int, int> _counts = [];

    public IEnumerable<Level> Solve(int lowest, int highest)
    {
        var weights = Enumerable.Range(lowest, Math.Max(0, highest - lowest + 1)).ToArray();
        var partials = Array.ConvertAll(weights, _ => Array.Empty<VectorField>());
        var reached = 0;
        foreach (var ws in model.Value.Chart.Ws.GroupBy(w => _weights[w]).OrderBy(group => group.Key))
        {
            work.Phase = $"weights {lowest} to {highest}, equations of weight {ws.Key}";
            partials = Impose([.. ws], weights, [.. weights.Select((weight, i) => WithZs(partials[i], weight, reached, ws.Key))]);
            reached = ws.Key;
        }

        work.Phase = "canonical bases";
        var found = weights.Select((weight, i) =>
            new Level.Canonicalise(weight, WithZs(partials[i], weight, reached, int.MaxValue)));
        return work.RunAll(found.Where(level => level.Fields.Length > 0));
    }

    /// <summary>How many monomials the component of a w takes at the least.</summary>
    private int FewestMonomials(int weight) => _counts.TryGetValue(weight, out var known)
        ? known
        : _counts[weight] = model.Value.Translations.Monomials(weight, [], work.Cancel).Count;

    /// <summary>The partial fields, and a free component for each z with a weight in [from, to).</summary>
    private VectorField[] WithZs(VectorField[] partials, int weight, int from, int to) =>
    [
        .. partials,
        .. model.Value.Chart.Zs.Where(z => _weights[z] >= from && _weights[z] < to)
            .SelectMany(z => RealCoordinates.Multiples(
                model.Value.Chart.Directions[z], WeightedMonomials.OfWeight(_weights[z] + weight, _weights, work.Cancel))),
    ];

    private VectorField[][] Impose(int[] ws, int[] weights, VectorField[][] partials)
    {
        var plans = weights.Select((weight, i) => Plan(ws, _weights[ws[0]] + weight, partials[i])).ToArray();
        var results = new Queue<Completion[]>(work.RunAll(plans.SelectMany(plan => plan)));
        return [.. plans.Select((plan, i) =>
            plan.Length == 0 ? partials[i] : Join(partials[i], [.. plan.Select(_ => results.Dequeue())]))];
    }

    private CompleteFields[] Plan(int[] ws, int componentWeight, VectorField[] partials)
    {
        // On a minimal model only a constant is real, so a W of positive weight is zero unless a partial field needs it.
        var mayBeFree = componentWeight == 0 || !isMinimal;
        if (componentWeight < 0 || (!mayBeFree && partials.Length == 0)) return [];

        // Many partial fields need many equations at once: a few would leave a large space, with huge coefficients.
        long monomials = FewestMonomials(componentWeight);
        var atOnce = Math.Max(partials.Length, TermsInItem / Math.Max(1, monomials * monomials));
        if (BorderedKernel.Pays(2 * (int)monomials, partials.Length)) atOnce = Math.Max(atOnce, EquationsInElimination);
        var shared = new Shared<VectorField[]>(partials);
        return [.. ws.Chunk((int)Math.Clamp(atOnce, 1, ws.Length))
            .Select(some => new CompleteFields(model, shared, componentWeight, some, mayBeFree))];
    }

    /// <summary>
    /// The fields that every batch of equations accepts: one completion from each, all of the same combination.
    /// </summary>
    private VectorField[] Join(VectorField[] partials, Completion[][] batches)
    {
        var completions = batches.SelectMany((found, batch) => found.Select(one => (Batch: batch, Completion: one))).ToArray();

        // Each later batch has a block of rows, which says that its combination equals that of the first.
        var columns = Array.ConvertAll(completions, entry => entry.Batch > 0
            ? -entry.Completion.Combination.Shift(entry.Batch * partials.Length)
            : SparseVector.FromEntries(Enumerable.Range(1, batches.Length - 1)
                .SelectMany(other => entry.Completion.Combination.Shift(other * partials.Length).Entries)));
        var (sum, combination) = (new VectorFieldBuilder(work.Cancel), new SparseAccumulator());
        return Array.ConvertAll(Kernel.OfColumns(columns, work), choice =>
        {
            foreach (var (index, scalar) in choice.Primitive())
            {
                var (batch, completion) = completions[index];
                sum.Add(completion.Components, scalar);
                if (batch == 0) combination.Add(completion.Combination, scalar);
            }

            foreach (var (index, scalar) in combination.Build()) sum.Add(partials[index], scalar);
            return sum.Build();
        });
    }

    /// <summary>A combination of partial fields, and the components that make it preserve some more equations.</summary>
    private sealed record Completion(SparseVector Combination, VectorField Components);

    [WorkKind("cr.complete-fields", version: 2)]
    private sealed record CompleteFields(
        Shared<CrModel> Model, Shared<VectorField[]> Partials, int ComponentWeight, int[] Ws, bool MayBeFree)
        : WorkItem<Completion[]>
    {
        public override bool IsSmall => ComponentWeight <= 4 && Partials.Value.Length * Ws.Length < 200;

        public override Completion[] Run(WorkContext work)
        {
            var (model, partials) = (Model.Value, Partials.Value);
            var tangency = new Tangency(model, Ws, work.Cancel);
            var defects = Array.ConvertAll(partials, tangency.Defect);
            var met = tangency.Rows.Count;
            var monomials = MayBeFree
                ? WeightedMonomials.OfWeight(ComponentWeight, model.Weights, work.Cancel)
                : model.Translations.Monomials(ComponentWeight, tangency.Rows.Monomials, work.Cancel);
            var ofComponent = tangency.Rows.OfHolomorphic(model, monomials, work.Cancel);
            var unknowns = MayBeFree ? [.. Enumerable.Range(0, ofComponent.Count)] : LinkedTo(met, ofComponent);
            var solutions = BorderedKernel.Of(defects, Array.ConvertAll(unknowns, i => ofComponent[i]), Ws.Length, work);

            var components = new VectorFieldBuilder(work.Cancel);
            return Array.ConvertAll(solutions, solution =>
            {
                solution = solution.Primitive();
                foreach (var (index, value) in solution.Slice(partials.Length, int.MaxValue))
                {
                    var (slot, place) = Math.DivRem(index - partials.Length, unknowns.Length);
                    var unknown = unknowns[place];
                    foreach (var (x, direction) in model.Chart.Directions[Ws[slot]].Components)
                        components[x].Add(direction, RealCoordinates.Coefficient(unknown, value), monomials[unknown / 2]);
                }

                return new Completion(solution.Slice(0, partials.Length), components.Build());
            });
        }

        /// <summary>The columns that share rows, directly or through others, with some first rows.</summary>
        private static int[] LinkedTo(int rows, List<SparseVector> columns)
        {
            int[] first = [.. Enumerable.Range(0, rows)];
            var extent = Math.Max(rows, SparseVector.Extent(columns));
            var blocks = Kernel.IndependentBlocks(columns.Count + 1, extent, i => i < columns.Count ? columns[i].Indices : first);
            return blocks.First(block => block[^1] == columns.Count)[..^1];
        }
    }
}
