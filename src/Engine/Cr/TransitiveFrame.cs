using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Recovers a homogeneous field X from its brackets with fields Y_a whose values at 0 span the space over C.
/// </summary>
/// <remarks>
/// Write the Euler field as E = Σ e_a Y_a with polynomials e_a. A component Xᶜ of weight d has d Xᶜ = E(Xᶜ), and
/// Y_a(Xᶜ) = X(Y_aᶜ) − [X, Y_a]ᶜ, where Y_aᶜ holds only coordinates lighter than c. So the components follow in turn.
/// </remarks>
internal sealed class TransitiveFrame
{
    private readonly int[] _weights;
    private readonly int[] _lightestFirst;
    private readonly CancellationToken _cancel;
    private readonly Dictionary<int, Polynomial> _euler = []; // e_a
    private readonly VectorField[] _transport; // for each c, Σ_a e_a ∂Y_aᶜ/∂x_v at each v

    public TransitiveFrame(int[] weights, VectorField[] basis, CancellationToken cancel)
    {
        (_weights, _cancel) = (weights, cancel);
        _lightestFirst = [.. Enumerable.Range(0, weights.Length).Where(c => weights[c] > 0).OrderBy(c => weights[c])];
        ExpandEulerField(basis);
        var transport = Array.ConvertAll(weights, _ => new VectorFieldBuilder(cancel));
        foreach (var (a, e) in _euler)
        {
            foreach (var (c, value) in basis[a].Components)
                foreach (var (v, derivative) in value.Gradient()) transport[c][v].AddProduct(e, derivative);
        }

        _transport = Array.ConvertAll(transport, sum => sum.Build());
    }

    /// <summary>The only field of a positive weight that can have <c>[X, basis[a]] = bracketWith(a)</c>.</summary>
    public VectorField Integrate(Func<int, VectorField> bracketWith, int weight)
    {
        var sums = Array.ConvertAll(_weights, _ => new PolynomialBuilder(_cancel));
        foreach (var (a, e) in _euler)
            foreach (var (c, value) in bracketWith(a).Components) sums[c].AddProduct(e, value, -Gaussian.One);
        var components = Array.ConvertAll(_weights, _ => Polynomial.Zero);
        foreach (var c in _lightestFirst)
        {
            foreach (var (v, factor) in _transport[c].Components) sums[c].AddProduct(factor, components[v]);
            components[c] = sums[c].Build() * Rational.FromFraction(1, _weights[c] + weight);
        }

        return VectorField.Of(components.Index());
    }

    /// <summary>Cancels E one coordinate at a time, with the complex combination of the basis that is ∂_c at 0.</summary>
    private void ExpandEulerField(VectorField[] basis)
    {
        var n = _weights.Length;
        var origin = new RealCoordinates(Enumerable.Range(0, n).Select(c => (c, Monomial.One)));
        var values = new Subspace(_cancel); // the value of Y_a or i Y_a, then a mark at 2(n + a) or the index after
        foreach (var (a, field) in basis.Index().Where(entry => !entry.Item.VanishesAtOrigin))
        {
            var value = new VectorField([.. field.Components.Where(component => component.Value.IsConstant)]);
            foreach (var (phase, multiple) in RealCoordinates.Multiples(value, [Monomial.One]).Index())
                values.Add(SparseVector.FromEntries(origin.Of(multiple).Entries.Append((2 * (n + a) + phase, 1))));
        }

        var combinations = values.Basis.ToDictionary(vector => vector.Indices[0]);
        var rest = Enumerable.Range(0, n).Select(c => new PolynomialBuilder(_cancel).Add(Monomial.Of(c), _weights[c])).ToArray();
        foreach (var c in _lightestFirst)
        {
            var factor = rest[c].Build();
            foreach (var (mark, value) in combinations[2 * c].Slice(2 * n, int.MaxValue))
            {
                var (a, part) = (mark / 2 - n, factor * RealCoordinates.Coefficient(mark, value));
                _euler[a] = _euler.GetValueOrDefault(a, Polynomial.Zero) + part;
                foreach (var (heavier, component) in basis[a].Components)
                    if (_weights[heavier] > _weights[c]) rest[heavier].AddProduct(part, component, -Gaussian.One);
            }
        }
    }
}
