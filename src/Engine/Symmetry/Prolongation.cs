using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Component = System.Collections.Generic.Dictionary<Prolong.Engine.Differential.Jet, Prolong.Engine.Polynomials.Polynomial>;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// The prolongation of the general field Σ ξⁱ ∂/∂xⁱ + Σ ηᵃ ∂/∂uᵃ. Each of its components is linear in the derivatives of the
/// ξ and η, which are the jets of <paramref name="space"/>, with polynomials in the derivatives of u for coefficients.
/// </summary>
internal sealed class Prolongation(JetCoordinates jets, JetSpace space, CancellationToken cancel)
{
    private readonly Dictionary<int, Component> _components = [];

    /// <summary>The component along a coordinate of the jet space.</summary>
    public Component Along(int symbol) => _components.TryGetValue(symbol, out var known)
        ? known
        : _components[symbol] = symbol < jets.Count ? new() { [space.Jet(symbol)] = Polynomial.One } : Along(jets.JetAt(symbol)!);

    // η_(J,i) = D_i η_J − Σ_j u_(J,j) D_i ξʲ
    private Component Along(Jet jet)
    {
        var variable = Array.FindIndex(jet.Orders, order => order > 0);
        var lower = jet.Lower(variable);
        Dictionary<Jet, PolynomialBuilder> sum = [];
        AddTotalDerivative(sum, Along(jets.SymbolOf(lower)), variable, Polynomial.One);
        for (var j = 0; j < jets.Independent; j++) AddTotalDerivative(sum, Along(j), variable, -Variable(lower.Raise(j)));
        return sum.ToDictionary(entry => entry.Key, entry => entry.Value.Build());
    }

    private void AddTotalDerivative(Dictionary<Jet, PolynomialBuilder> sum, Component component, int variable, Polynomial factor)
    {
        PolynomialBuilder At(Jet unknown) => sum.TryGetValue(unknown, out var builder) ? builder : sum[unknown] = new();
        Polynomial Slope(int symbol) => factor * Variable(jets.JetAt(symbol)!.Raise(variable));
        foreach (var (unknown, coefficient) in component)
        {
            cancel.ThrowIfCancellationRequested();
            At(unknown.Raise(variable)).AddProduct(coefficient, factor);
            for (var u = jets.Independent; u < jets.Count; u++) At(unknown.Raise(u)).AddProduct(coefficient, Slope(u));
            foreach (var (symbol, partial) in coefficient.Gradient()) At(unknown).AddProduct(partial, Slope(symbol));
        }
    }

    private Polynomial Variable(Jet jet) => Polynomial.Variable(jets.SymbolOf(jet));
}
