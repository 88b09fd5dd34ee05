using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The fields found so far, by ascending weight, with the commutators that have been asked for. A new level is always the
/// heaviest, so a generator keeps its number.
/// </summary>
/// <param name="reflections">Those of the model, if each level is the canonical basis of all its fields of one weight.</param>
/// <param name="work">Where the brackets are computed.</param>
internal sealed class GradedAlgebra(Reflections? reflections, WorkContext work)
{
    private const long ProductsInItem = 100_000;
    private const int FewestToCut = 16;

    private readonly List<Shared<Level>> _levels = [];
    private readonly Dictionary<int, Part> _byWeight = [];
    private readonly HashSet<(int, int)> _bracketed = [];
    private readonly List<Commutator> _commutators = [];

    public IReadOnlyList<Shared<Level>> Levels => _levels;

    public int Dimension { get; private set; }

    public int[] Weights => [.. _levels.SelectMany(level => level.Value.Fields.Select(_ => level.Value.Weight))];

    public int[] Parities => [.. _levels.SelectMany(level => _byWeight[level.Value.Weight].Parities)];

    /// <summary>The levels whose fields have not yet been substituted into the equations.</summary>
    public List<Shared<Level>> Unverified { get; } = [];

    public void Adjoin(Shared<Level> level, bool isVerified = false)
    {
        if (level.Value.Fields.Length == 0) return;
        _levels.Add(level);
        if (!isVerified) Unverified.Add(level);
        _byWeight[level.Value.Weight] =
            new(level, Dimension, Array.ConvertAll(level.Value.Fields, field => reflections?.Of(field) ?? 0));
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
                var (target, isWhole) = (_byWeight.GetValueOrDefault(i + j), i + j <= wholeThrough);
                if (j < i || !wanted(i, j) || (target is null && isWhole) || !_bracketed.Add((i, j))) continue;

                // Every worker differentiates all of the level that is not cut, so that should be the shorter one.
                var cutsRight = right.Level.Value is { Fields.Length: >= FewestToCut, TermCount: var terms }
                    && terms > left.Level.Value.TermCount;
                var (cut, whole) = cutsRight ? (right, left) : (left, right);
                var rule = new SelectionRule(cut.Parities, whole.Parities, isWhole ? target!.Parities : null);
                plan.AddRange(Items(cut.Level, whole.Level, target?.Level, new(rule))
                    .Select(item => (item, cut.First, whole.First, target?.First ?? 0)));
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

    private static IEnumerable<Brackets> Items(
        Shared<Level> left, Shared<Level> right, Shared<Level>? target, Shared<SelectionRule> rule)
    {
        // The rule spares about the same share of each field's partners.
        var (fields, incidence) = (left.Value.Fields, right.Value.Incidence);
        var partners = incidence.Partners(fields[0]);
        var budget = ProductsInItem * (1 + partners.Count) / (1 + partners.Count(b => rule.Value.Allows(0, b)));
        return Batches.Cut(Enumerable.Range(0, fields.Length), a => incidence.Products(fields[a]), budget)
            .Select(some => new Brackets(left, some[0], some.Length, right, target, rule));
    }

    /// <summary>A level, the number of its first field, and the parity of each.</summary>
    private sealed record Part(Shared<Level> Level, int First, int[] Parities);

    /// <summary>
    /// The parities of two levels and, if no field is missing from it, of the level of their brackets. A bracket whose parity
    /// does not occur there vanishes, as in an empty weight.
    /// </summary>
    private sealed record SelectionRule(int[] Left, int[] Right, int[]? Target)
    {
        private HashSet<int> Present => field ??= [.. Target!];

        public bool Allows(int left, int right) => Target is null || Present.Contains(Left[left] ^ Right[right]);
    }

    /// <summary>The nonzero brackets of a run of one level's fields with another level, numbered within each level.</summary>
    [WorkKind("cr.brackets")]
    private sealed record Brackets(
        Shared<Level> Left, int First, int Count, Shared<Level> Right, Shared<Level>? Target, Shared<SelectionRule> Rule)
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
                    if ((left.Weight == right.Weight && b <= a) || !Rule.Value.Allows(a, b)) continue;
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
