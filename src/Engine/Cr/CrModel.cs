using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// A weighted homogeneous model v = Φ(z, conj z, u, v), in the variables of its <see cref="Chart"/>. Each Φ has no linear
/// term, so it holds only lighter coordinates than its own w, and z, conj z, u are coordinates on the model.
/// </summary>
/// <param name="Chart">The coordinates.</param>
/// <param name="Heights">Φ for each w, and zero for each z.</param>
/// <param name="Weights">The weight of each coordinate: positive, but for a parameter.</param>
/// <param name="Truncation">If the heights are instead power series, how far tangency is asked.</param>
internal sealed record CrModel(Chart Chart, Polynomial[] Heights, int[] Weights, Truncation? Truncation = null)
{
    private readonly VectorField?[] _conormals = new VectorField?[Heights.Length];
    private Substitution? _realOnModel;
    private Substitution? _holomorphicOnModel;

    public int TopWeight => Weights.Max();

    public Translations Translations => field ??= new(this);

    /// <summary>
    /// Any model with its heights as series in z, conj z and u, far enough for tangency up to a weight. Each round of
    /// v = Φ(v) gains a weight.
    /// </summary>
    public static CrModel Series(Chart chart, Polynomial[] heights, int[] weights, int order, CancellationToken cancel)
    {
        var series = Array.ConvertAll(heights, _ => Polynomial.Zero);
        for (var weight = 2; weight <= order + weights.Max(); weight++)
        {
            var known = series;
            var step = new Substitution(
                (variable, _) => chart.IsV(variable) ? known[variable - chart.Count] : Polynomial.Variable(variable),
                new([.. weights, .. weights], weight));
            series = Array.ConvertAll(heights, height => step.Apply(height, cancel));
        }

        return new(chart, series, weights, new([.. weights, .. weights], order));
    }

    /// <summary>A holomorphic monomial in the user's coordinates, as a function on the model.</summary>
    public Polynomial Restrict(Monomial monomial, CancellationToken cancel) => HolomorphicOnModel.Apply(monomial, cancel);

    public Polynomial Restrict(Polynomial function, CancellationToken cancel) => HolomorphicOnModel.Apply(function, cancel);

    /// <summary>
    /// The functions G_c on the model for which a holomorphic field X preserves the equation of one w exactly when
    /// Im Σ G_c Xᶜ = 0 on the model.
    /// </summary>
    public (int Coordinate, Polynomial Value)[] Conormal(int w, CancellationToken cancel)
    {
        _conormals[w] ??= Chart.HolomorphicGradient(Chart.Defining(w, Heights[w]), cancel).Map(part => OnModel(part, cancel));
        return _conormals[w]!.Components;
    }

    /// <summary>The nonzero sums Σ G_c Xᶜ for some w's, each with its place among them.</summary>
    public IEnumerable<(int Slot, Polynomial Sum)> Pairings(
        VectorField field, int[] ws, PolynomialBuilder scratch, CancellationToken cancel)
    {
        Dictionary<int, Polynomial> restricted = [];
        for (var slot = 0; slot < ws.Length; slot++)
        {
            // The truncation is for the heaviest w. A lighter equation meets the same terms of a field sooner.
            var cut = Truncation?.Lower(TopWeight - Weights[ws[slot]]);
            foreach (var (coordinate, factor) in Conormal(ws[slot], cancel))
            {
                if (field[coordinate] is not { IsZero: false } component) continue;
                if (!restricted.TryGetValue(coordinate, out var value))
                    restricted[coordinate] = value = Restrict(component, cancel);
                if (cut is null) scratch.AddProduct(factor, value);
                else cut.AddProduct(scratch, factor, value);
            }

            if (scratch.Count > 0) yield return (slot, scratch.Build());
        }
    }

    /// <summary>One polynomial for each of some w's, all zero exactly when the field preserves their equations.</summary>
    public VectorField Defect(VectorField field, int[] ws, CancellationToken cancel) =>
        VectorField.Of(Pairings(field, ws, new(cancel), cancel)).Map(Chart.ImaginaryPart);

    /// <summary>
    /// Whether the values at 0 of canonical bases, which are independent where they are not zero, fill the tangent space.
    /// </summary>
    public bool IsTransitive(IEnumerable<VectorField> fields) =>
        fields.Count(field => !Chart.VanishesAtOrigin(field)) == 2 * Chart.Zs.Length + Chart.Ws.Length;

    private Substitution HolomorphicOnModel =>
        _holomorphicOnModel ??= new((x, cancel) => OnModel(Chart.InRealVariables(x), cancel), Truncation);

    private Polynomial OnModel(Polynomial real, CancellationToken cancel)
    {
        if (!real.Variables().Any(Chart.IsV)) return real;
        _realOnModel ??= new((variable, token) =>
            Chart.IsV(variable) ? OnModel(Heights[variable - Chart.Count], token) : Polynomial.Variable(variable));
        return _realOnModel.Apply(real, cancel);
    }
}
