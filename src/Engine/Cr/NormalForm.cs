using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Coordinates of Bloom and Graham at 0, in which a model of finite type is a minimal, weighted homogeneous one plus heavier
/// terms. Each z has weight 1.
/// </summary>
/// <param name="Heights">The right sides in those coordinates. They may hold v.</param>
/// <param name="Leading">The homogeneous model.</param>
internal sealed record NormalForm(Polynomial[] Heights, CrModel Leading)
{
    private const int HeaviestW = 6;

    /// <summary>
    /// Weight by weight, the leading part of each open equation is removed if it is the imaginary part of a holomorphic
    /// polynomial, and else fixes the weight of its w. None if some w is still open at <see cref="HeaviestW"/>.
    /// </summary>
    public static NormalForm? Of(Chart chart, Polynomial[] heights, Scalars scalars)
    {
        var cancel = scalars.Work.Cancel;
        int[] weights = [.. chart.IsW.Select(isW => isW ? 0 : 1)];
        var leading = Array.ConvertAll(heights, _ => Polynomial.Zero);
        for (var weight = 2; weight <= HeaviestW; weight++)
        {
            foreach (var w in chart.Ws.Where(w => weights[w] == 0))
            {
                int[] provisional = [.. weights.Select((own, c) => own == 0 && c >= chart.Parameters ? weight : own)];
                var part = CrModel.Series(chart, heights, provisional, order: 0, cancel).Heights[w];
                var h = Holomorphic(part, new(chart, leading, weights), weight, scalars);
                if (h is not null) heights = Shift(chart, heights, w, h, cancel);
                else (weights[w], leading[w]) = (weight, part);
            }

            if (chart.Ws.All(w => weights[w] > 0)) return new(heights, new(chart, leading, weights));
        }

        return null;
    }

    /// <summary>The polynomial h of one weight with Im h = part on a minimal model, if there is one.</summary>
    private static Polynomial? Holomorphic(Polynomial part, CrModel model, int weight, Scalars scalars)
    {
        // An unknown multiple of the part stands at coordinate 0, and h at coordinate 1.
        var cancel = scalars.Work.Cancel;
        var monomials = WeightedMonomials.OfWeight(weight, model.Weights, cancel);
        var multiples = RealCoordinates.Multiples(new([(1, Polynomial.One)]), monomials);
        var solutions = scalars.Vanishing(
            [new([(0, Polynomial.One)]), .. multiples],
            x => VectorField.Of([(0, model.Chart.ImaginaryPart(model.Restrict(x[1], cancel)) - part * x[0])]));
        return solutions is [var only] ? only[1] * only[0].ConstantTerm.Inverse() : null;
    }

    /// <summary>The right sides once y + h is put for the y of one w.</summary>
    private static Polynomial[] Shift(Chart chart, Polynomial[] heights, int w, Polynomial h, CancellationToken cancel)
    {
        var real = new Substitution(chart.InRealVariables).Apply(h, cancel);
        var (re, im) = (chart.RealPart(real), chart.ImaginaryPart(real));
        var shifts = new Dictionary<int, Polynomial> { [w] = re, [chart.Count + w] = im };
        var move = new Substitution(v => Polynomial.Variable(v) + shifts.GetValueOrDefault(v, Polynomial.Zero));
        var moved = Array.ConvertAll(heights, height => move.Apply(height, cancel));

        // A real multiple of another w in h leaves a linear term, which that w's equation takes away again.
        var linear = im.Truncate(1);
        var replaced = new Substitution(v => moved[v - chart.Count]).Apply(linear, cancel);
        moved[w] += linear - replaced - im;
        return moved;
    }
}
