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
    private const long TermPairsInItem = 1_000_000;

    private readonly List<Shared<Level>> _levels = [];
    private readonly Dictionary<int, (Shared<Level> Level, int First)> _byWeight = [];
    private readonly HashSet<(int, int)> _bracketed = [];
    private readonly List<Commutator> _commutators = [];

    public IReadOnlyList<Shared<Level>> Levels => _levels;

    public int Dimension { get; private set; }

    public int[] Weights => [.. _levels.SelectMany(level => level.Value.Fields.Select(_ => level.Value.Weight))];

    public void Adjoin(IEnumerable<Level> levels)
    {
        foreach (var level in levels.Where(level => level.Fields.Length > 0))
        {
            _levels.Add(new(level));
            _byWeight[level.Weight] = (_levels[^1], Dimension);
            Dimension += level.Fields.Length;
        }
    }

    /// <summary>
    /// The table of the brackets between the levels whose weights i ≤ j pass a test, and those of earlier calls; none
    /// if a bracket leaves the span. Every tangent field up to <paramref name="wholeThrough"/> must have been adjoined.
    /// </summary>
    public LieAlgebra? Tabulate(Func<int, int, bool> wanted, int wholeThrough)
    {
        List<(Brackets Item, int Left, int Right, int Target)> plan = [];
        foreach (var (i, (left, firstLeft)) in _byWeight)
        {
            foreach (var (j, (right, firstRight)) in _byWeight)
            {
                // A bracket of tangent fields is tangent, so it vanishes in a weight that is proved empty.
                var hasTarget = _byWeight.TryGetValue(i + j, out var target);
                if (j < i || !wanted(i, j) || (!hasTarget && i + j <= wholeThrough) || !_bracketed.Add((i, j))) continue;
                long Cost(int a) => (long)left.Value.Fields[a].TermCount * right.Value.TermCount;
                foreach (var some in Batches.Cut(Enumerable.Range(0, left.Value.Fields.Length), Cost, TermPairsInItem))
                    plan.Add((new(left, some[0], some.Length, right, target.Level), firstLeft, firstRight, target.First));
            }
        }

        foreach (var (step, found) in plan.Zip(work.RunAll(plan.Select(step => step.Item))))
        {
            if (found is null) return null;
            _commutators.AddRange(
                found.Select(c => new Commutator(c.Left + step.Left, c.Right + step.Right, c.Value.Shift(step.Target))));
        }

        _commutators.Sort(static (x, y) => x.Left != y.Left ? x.Left.CompareTo(y.Left) : x.Right.CompareTo(y.Right));
        return new(Dimension, [.. _commutators]);
    }

    /// <summary>The nonzero brackets of a run of one level's fields with another level, numbered within each level.</summary>
    [WorkKind("cr.brackets")]
    private sealed record Brackets(Shared<Level> Left, int First, int Count, Shared<Level> Right, Shared<Level>? Target)
        : WorkItem<Commutator[]?>
    {
        public override bool IsSmall => (long)Left.Value.TermCount * Right.Value.TermCount < TermPairsInItem / 10;

        public override Commutator[]? Run(WorkContext work)
        {
            var (left, right) = (Left.Value, Right.Value);
            var (scratch, scalars) = (new VectorFieldBuilder(work.Cancel), new SparseAccumulator());
            List<Commutator> found = [];
            for (var a = First; a < First + Count; a++)
            {
                for (var b = left.Weight == right.Weight ? a + 1 : 0; b < right.Fields.Length; b++)
                {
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
