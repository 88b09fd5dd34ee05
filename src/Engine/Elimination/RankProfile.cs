using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>
/// A row of Δ that is independent of the lower ones, and the highest column left in it once they have reduced it.
/// </summary>
internal sealed record Pivot(Jet Row, Jet Column)
{
    /// <summary>The power of h in the leader of the homogenised row.</summary>
    public int Drop => Row.Order - Column.Order;
}

/// <summary>
/// What Gauss's algorithm meets in Δ_d at a point, taking the rows in ascending order. Each side bounds the rank of every
/// Δ_j: the leaders from above and the pivots from below. docs/represent.md proves it.
/// </summary>
/// <param name="Order">d.</param>
/// <param name="Pivots">By ascending row.</param>
/// <param name="Leaders">The dependent rows that are derivatives of no others, ascending.</param>
/// <param name="Corners">The pivots that do not follow from earlier ones by differentiation.</param>
internal sealed record RankProfile(int Order, Pivot[] Pivots, Jet[] Leaders, Pivot[] Corners)
{
    /// <summary>Whether the two bounds are equal for every j.</summary>
    public bool BoundsMeet(Form form, CancellationToken cancel) => Gap(form, cancel).Numerator.IsZero;

    /// <summary>
    /// Σ τ(j)tʲ of Lemma 2.8, times 1 − t, if the bounds meet: it counts the free jets in a representation of 0.
    /// </summary>
    public HilbertSeries Freedom(Form form, CancellationToken cancel) =>
        OutsideCorners(form, _ => 0, cancel) is { Pole: > 0 } sums ? sums with { Pole = sums.Pole - 1 } : HilbertSeries.Zero;

    /// <summary>Whether rank Δ_j = σ(j) − τ(j) for all j above the order, if the bounds meet.</summary>
    public bool MeetsLemma(Form form, CancellationToken cancel) =>
        Difference(OutsideCorners(form, corner => corner.Drop, cancel), OutsideCorners(form, _ => 0, cancel))
        is { Pole: 0 } torsion
        && torsion.Numerator.Degree <= Order;

    private static HilbertSeries Difference(HilbertSeries x, HilbertSeries y) => x + y with { Numerator = -y.Numerator };

    /// <summary>The upper bound less the lower one.</summary>
    private HilbertSeries Gap(Form form, CancellationToken cancel)
    {
        var upper = HilbertSeries.Of(
            new(form.Field.Variables + 1, Leaders.Select(int[] (leader) => [.. leader.Orders, 0])), cancel);
        var columns = (this with { Corners = [] }).OutsideCorners(form, _ => 0, cancel);
        return Difference(upper, Difference(columns, OutsideCorners(form, corner => corner.Drop, cancel)));
    }

    /// <summary>Counts the monomials hᵉ·f_(i,μ) that are multiples of no corner.</summary>
    private HilbertSeries OutsideCorners(Form form, Func<Pivot, int> powerOfH, CancellationToken cancel) =>
        form.Summands.Select((summand, i) => new IndexSet(
                summand.Arguments.Length + 1,
                Corners.Where(corner => corner.Column.Unknown == i)
                    .Select(int[] (corner) => [.. corner.Column.Orders[..summand.Arguments.Length], powerOfH(corner)])))
            .Aggregate(HilbertSeries.Zero, (sum, corners) => sum + HilbertSeries.Of(corners, cancel));

    /// <summary>The profile of the next order. The derivatives of leaders are left out, as in Algorithm 2.10.</summary>
    private RankProfile Next(Form form, ModularPoint point, CancellationToken cancel)
    {
        var raised = Pivots.Where(pivot => pivot.Row.Order == Order)
            .SelectMany(pivot => Enumerable.Range(0, form.Field.Variables).Select(pivot.Row.Raise));
        Jet[] fresh = Order < 0 ? [form.Space.Jet(0)]
            : [.. raised.Distinct().Where(jet => !Leaders.Any(leader => leader.Divides(jet)))
                .Order(form.Space.Descending).Reverse()];
        var rows = Pivots.Select(pivot => pivot.Row).Concat(fresh).Select(jet =>
        {
            cancel.ThrowIfCancellationRequested();
            return form.Row(jet).Terms;
        }).ToArray();
        Jet[] columns = [.. rows.SelectMany(row => row).Select(term => term.Jet).Distinct().Order(form.Columns.Descending)];
        var places = columns.Index().ToDictionary(column => column.Item, column => column.Index);
        var images = Array.ConvertAll(rows, row =>
            new ModularRow(
                Array.ConvertAll(row, term => places[term.Jet]), Array.ConvertAll(row, term => point.Of(term.Coefficient))));

        var echelon = new DenseEchelon(columns.Length, point.Prime, RowArithmetic.Best, cancel);
        echelon.AddRows(images.AsSpan(0, Pivots.Length));
        var (pivots, leaders, corners) = (Pivots.ToList(), Leaders.ToList(), Corners.ToList());
        foreach (var (jet, image) in fresh.Zip(images[Pivots.Length..]))
        {
            echelon.AddRows([image]);
            if (echelon.Rank == pivots.Count)
            {
                leaders.Add(jet);
                continue;
            }

            var pivot = new Pivot(jet, columns[echelon.Pivots[^1]]);
            pivots.Add(pivot);
            if (!corners.Exists(corner => corner.Column.Divides(pivot.Column) && corner.Drop <= pivot.Drop)) corners.Add(pivot);
        }

        return new(Order + 1, [.. pivots], [.. leaders], [.. corners]);
    }

    /// <summary>
    /// The profile of the first order at which the bounds meet, or of the highest allowed; null at an unlucky point.
    /// </summary>
    [WorkKind("represent.profile")]
    public sealed record Search(Shared<Form> Form, ModularPoint Point, int MaxOrder) : WorkItem<RankProfile?>
    {
        public override RankProfile? Run(WorkContext work)
        {
            try
            {
                for (var profile = new RankProfile(-1, [], [], []); ;)
                {
                    profile = profile.Next(Form.Value, Point, work.Cancel);
                    var gap = profile.Gap(Form.Value, work.Cancel);
                    if (!gap.Counts(profile.Order)[^1].IsZero) return null; // up to the order, both bounds are the rank
                    if (gap.Numerator.IsZero || profile.Order == MaxOrder) return profile;
                }
            }
            catch (DivideByZeroException)
            {
                return null;
            }
        }
    }
}
