using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// The w's whose real parts occur in no height, so that the model is kept by their translations. In a rigid model, all.
/// </summary>
/// <remarks>
/// If Im W = D on the model, the same holds for the derivatives along these. Those that kill D leave W real, hence constant
/// if the model is minimal. So the degree of W in these w's passes that of D by at most 1, which spares nearly all monomials
/// of a high weight. In the same way the lightest function that is real on any model has degree at most 1 in them.
/// </remarks>
internal sealed class Translations
{
    private readonly int[] _weights;
    private readonly bool[] _isFree; // for each variable of a real function
    private readonly bool[] _isBounded; // for each of the user's coordinates: whether only free w's depend on it

    public Translations(CrModel model)
    {
        var chart = model.Chart;
        (_weights, _isFree) = (model.Weights, new bool[2 * chart.Count]);
        foreach (var w in chart.Ws) _isFree[w] = true;
        foreach (var variable in model.Heights.SelectMany(height => height.Variables())) _isFree[variable] = false;
        _isBounded = _isFree[..chart.Count];
        foreach (var x in chart.Ws.Where(w => !_isFree[w]).SelectMany(w => chart.Forms[w].Variables())) _isBounded[x] = false;
    }

    /// <summary>The monomials of a weight that a W can hold, if its imaginary part holds only the given ones.</summary>
    public List<Monomial> Monomials(int weight, IEnumerable<Monomial> imaginaryPart, CancellationToken cancel)
    {
        var degree = imaginaryPart.Select(monomial => monomial.Keep(variable => _isFree[variable]).Degree).DefaultIfEmpty().Max();
        return WeightedMonomials.OfWeight(weight, _weights, _isBounded, degree + 1, cancel);
    }
}
