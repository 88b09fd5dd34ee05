using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>How far fields are from preserving some of a model's equations, as vectors that are linear in the field.</summary>
internal sealed class Tangency(CrModel model, int[] ws, CancellationToken cancel)
{
    private const long TermsInItem = 20_000;

    private readonly SparseAccumulator _column = new();
    private readonly PolynomialBuilder _sum = new(cancel);

    /// <summary>The rows of the defects. The equation of <c>ws[s]</c> has slot s.</summary>
    public ImaginaryParts Rows { get; } = new(model.Chart, ws.Length);

    /// <summary>Whether the real part of every field is tangent to the model, by exact substitution.</summary>
    public static bool HoldsFor(Shared<CrModel> model, IEnumerable<Shared<Level>> levels, WorkContext work)
    {
        // A field's component for w is most of the work in the equation of w.
        var items = levels.SelectMany(level => Batches
            .Cut(model.Value.Chart.Ws, w => level.Value.Fields.Sum(field => 1L + field[w].Count), TermsInItem)
            .Select(ws => new Verify(model, level, ws)));
        return work.RunAll(items).All(holds => holds);
    }

    public SparseVector Defect(VectorField field)
    {
        foreach (var (slot, sum) in model.Pairings(field, ws, _sum, cancel)) Rows.Add(sum, Gaussian.One, slot, _column);
        return _column.Build();
    }

    [WorkKind("cr.verify-tangent")]
    private sealed record Verify(Shared<CrModel> Model, Shared<Level> Level, int[] Ws) : WorkItem<bool>
    {
        public override bool IsSmall => Level.Value.TermCount < TermsInItem / 20;

        public override bool Run(WorkContext work)
        {
            var tangency = new Tangency(Model.Value, Ws, work.Cancel);
            return Array.TrueForAll(Level.Value.Fields, field => tangency.Defect(field).IsZero);
        }
    }
}
