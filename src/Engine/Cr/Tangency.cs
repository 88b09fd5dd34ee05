using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>How far fields are from preserving some of a model's equations, as vectors that are linear in the field.</summary>
internal sealed class Tangency(CrModel model, int[] ws, CancellationToken cancel)
{
    private const long TermsInItem = 500;

    private readonly PolynomialBuilder _sum = new(cancel);

    // For each coordinate, the places in ws of the equations that hold it.
    private readonly ILookup<int, int> _slots = ws.Index()
        .SelectMany(w => model.Conormal(w.Item, cancel).Select(part => (part.Coordinate, Slot: w.Index)))
        .ToLookup(entry => entry.Coordinate, entry => entry.Slot);

    /// <summary>The rows of each equation's defects.</summary>
    public ImaginaryParts Rows { get; } = new(model.Chart);

    /// <summary>Whether the real part of every field is tangent to the model, by exact substitution.</summary>
    public static bool HoldsFor(Shared<CrModel> model, IEnumerable<Shared<Level>> levels, WorkContext work)
    {
        IEnumerable<Verify> Items(Shared<Level> level) => Batches
            .Cut(level.Value.Fields.Index(), entry => entry.Item.TermCount, TermsInItem)
            .Select(some => new Verify(model, level, some[0].Index, some.Length));
        return work.RunAll(levels.SelectMany(Items)).All(holds => holds);
    }

    /// <summary>The part for system s is that of the equation of <c>ws[s]</c>.</summary>
    public StackedColumn Defect(VectorField field)
    {
        int[] slots = [.. field.Components.SelectMany(component => _slots[component.Coordinate]).Distinct().Order()];
        return new([.. model.Pairings(field, Array.ConvertAll(slots, slot => ws[slot]), _sum, cancel)
            .Select(pairing => (System: slots[pairing.Slot], Part: Rows.Of(pairing.Sum, Gaussian.One)))
            .Where(entry => !entry.Part.IsZero)]);
    }

    public SparseVector[] Defects(VectorField[] fields) =>
        Array.ConvertAll(Array.ConvertAll(fields, Defect), column => column.Flatten(Rows.Count));

    public bool HoldsFor(VectorField field) => Defect(field).Parts.Length == 0;

    [WorkKind("cr.verify-tangent")]
    private sealed record Verify(Shared<CrModel> Model, Shared<Level> Level, int First, int Count) : WorkItem<bool>
    {
        public override bool IsSmall => Level.Value.TermCount < 2 * TermsInItem;

        public override bool Run(WorkContext work)
        {
            var tangency = new Tangency(Model.Value, Model.Value.Chart.Ws, work.Cancel);
            return Level.Value.Fields.Skip(First).Take(Count).All(tangency.HoldsFor);
        }
    }
}
