using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The fields found so far, by ascending weight, with the commutators that have been asked for. A new level is always the
/// heaviest, so a generator keeps its number.
/// </summary>
internal sealed class GradedAlgebra(WorkContext work)
{
    private const long ProductsInItem = 100_000;
    private const int FewestToCut = 16;

    private readonly List<Shared<Level>> _levels = [];
    private readonly Dictionary<int, (Shared<Level> Level, int First)> _byWeight = [];
    private readonly HashSet<(int, int)> _bracketed = [];
    private readonly List<Commutator> _commutators = [];

    public IReadOnlyList<Shared<Level>> Levels => _levels;

    public int Dimension { get; private set; }

    public int[] Weights => [.. _levels.SelectMany(level => level.Value.Fields.Select(_ => level.Value.Weight))];

    /// <summary>The levels whose fields have not yet been substituted into the equations.</summary>
    public List<Shared<Level>> Unverified { get; } = [];

    public void Adjoin(Shared<Level> level, bool isVerified = false)
    {
        if (level.Value.Fields.Length == 0) return;
        _levels.Add(level);
        if (!isVerified) Unverified.Add(level);
        _byWeight[level.Value.Weight] = (level, Dimension);
        Dimension += level.Value.Fields.Length;
    }

    /// <summary>
    /// The table of the brackets between the levels whose weights i ≤ j pass a test, and those of earlier calls; none
    /// if a bracket leaves the span. Every tangent field up to <paramref name="wholeThrough"/> must have been adjoined.
    /// </summary>
    public LieAlgebra? Tabulate(Func<int, int, bool> wanted, int wholeThrough)
    {
        List<(Brackets Item, int Cut, int Whole, int Target)> plan = [];
        foreach (var (i, left) in _byWeight)
        {
            foreach (var (j, right) in _byWeight)
            {
                // A bracket of tangent fields is tangent, so it vanishes in a weight that is proved empty.
                var hasTarget = _byWeight.TryGetValue(i + j, out var target);
                if (j < i || !wanted(i, j) || (!hasTarget && i + j <= wholeThrough) || !_bracketed.Add((i, j))) continue;

                // Every worker differentiates all of the level that is not cut, so that should be the shorter one.
                var cutsRight = right.Level.Value is { Fields.Length: >= FewestToCut, TermCount: var terms }
                    && terms > left.Level.Value.TermCount;
                var ((cut, firstCut), (whole, firstWhole)) = cutsRight ? (right, left) : (left, right);
                long Cost(int a) => whole.Value.Incidence.Products(cut.Value.Fields[a]);
                foreach (var some in Batches.Cut(Enumerable.Range(0, cut.Value.Fields.Length), Cost, ProductsInItem))
                    plan.Add((new(cut, some[0], some.Length, whole, target.Level), firstCut, firstWhole, target.First));
            }
        }

        foreach (var (step, found) in plan.Zip(work.RunAll(plan.Select(step => step.Item))))
        {
            if (found is null) return null;
            foreach (var (a, b, bracket) in found)
            {
                var (x, y, value) = (a + step.Cut, b + step.Whole, bracket.Shift(step.Target));
                _commutators.Add(x < y ? new(x, y, value) : new(y, x, -value));
            }
        }

        _commutators.Sort(static (x, y) => x.Left != y.Left ? x.Left.CompareTo(y.Left) : x.Right.CompareTo(y.Right));
        return new(Dimension, [.. _commutators]);
    }

    /// <summary>The nonzero brackets of a run of one level's fields with another level, numbered within each level.</summary>
    [WorkKind("cr.brackets")]
    private sealed record Brackets(Shared<Level> Left, int First, int Count, Shared<Level> Right, Shared<Level>? Target)
        : WorkItem<Commutator[]?>
    {
        public override bool IsSmall => (long)Left.Value.TermCount * Right.Value.TermCount < ProductsInItem;

        public override Commutator[]? Run(WorkContext work)
        {
            var (left, right) = (Left.Value, Right.Value);
            var (scratch, scalars) = (new VectorFieldBuilder(work.Cancel), new SparseAccumulator());
            List<Commutator> found = [];
            for (var a = First; a < First + Count; a++)
            {
                foreach (var b in right.Incidence.Partners(left.Fields[a]))
                {
                    if (left.Weight == right.Weight && b <= a) continue;
                    var bracket = left.Fields[a].Bracket(right.Fields[b], scratch);
                    if (bracket.IsZero) continue;
                    if (Target?.Value.Express(bracket, scratch, scalars) is not { } value) return null;
                    found.Add(new(a, b, value));
                }
            }

            return [.. found];
        }
    }
}
