using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// A weighted homogeneous model v = Φ(z, conj z, u, v), in the variables of its <see cref="Chart"/>. Each Φ has no linear
/// term, so it holds only lighter coordinates than its own w, and z, conj z, u are coordinates on the model.
/// </summary>
/// <param name="Chart">The coordinates.</param>
/// <param name="Heights">Φ for each w, and zero for each z.</param>
/// <param name="Weights">The positive weight of each coordinate.</param>
internal sealed record CrModel(Chart Chart, Polynomial[] Heights, int[] Weights)
{
    private readonly VectorField?[] _conormals = new VectorField?[Heights.Length];
    private Substitution? _realOnModel;
    private Substitution? _holomorphicOnModel;

    public int RealDimension => 2 * Chart.Zs.Length + Chart.Ws.Length;

    public int TopWeight => Weights.Max();

    /// <summary>A holomorphic monomial in the user's coordinates, as a function on the model.</summary>
    public Polynomial Restrict(Monomial monomial, CancellationToken cancel) => HolomorphicOnModel.Apply(monomial, cancel);

    public Polynomial Restrict(Polynomial function, CancellationToken cancel) => HolomorphicOnModel.Apply(function, cancel);

    /// <summary>
    /// The functions G_c on the model for which a holomorphic field X preserves the equation of one w exactly when
    /// Im Σ G_c Xᶜ = 0 on the model.
    /// </summary>
    public (int Coordinate, Polynomial Value)[] Conormal(int w, CancellationToken cancel)
    {
        if (_conormals[w] is { } known) return known.Components;
        var gradient = Chart.HolomorphicGradient(Polynomial.Variable(Chart.Count + w) - Heights[w], cancel).Components;
        return (_conormals[w] = new(Array.ConvertAll(gradient, part => (part.Coordinate, OnModel(part.Value, cancel))))).Components;
    }

    private Substitution HolomorphicOnModel => _holomorphicOnModel ??= new((x, cancel) => OnModel(Chart.InRealVariables(x), cancel));

    private bool IsV(int variable) => variable >= Chart.Count && Chart.IsW[variable - Chart.Count];

    private Polynomial OnModel(Polynomial real, CancellationToken cancel)
    {
        if (!real.Variables().Any(IsV)) return real;
        _realOnModel ??= new((variable, token) => IsV(variable) ? OnModel(Heights[variable - Chart.Count], token) : Polynomial.Variable(variable));
        return _realOnModel.Apply(real, cancel);
    }
}
