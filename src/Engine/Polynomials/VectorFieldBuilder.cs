using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

/// <summary>Sums a vector field component by component.</summary>
internal sealed class VectorFieldBuilder(CancellationToken cancel)
{
    private readonly Dictionary<int, PolynomialBuilder> _components = [];
    private readonly List<int> _touched = [];

    public PolynomialBuilder this[int coordinate]
    {
        get
        {
            if (!_components.TryGetValue(coordinate, out var component)) _components[coordinate] = component = new(cancel);
            if (component.Count == 0) _touched.Add(coordinate);
            return component;
        }
    }

    public VectorFieldBuilder Add(VectorField field, in Gaussian scalar)
    {
        foreach (var (coordinate, value) in field.Components) this[coordinate].Add(value, scalar);
        return this;
    }

    /// <summary>The sum so far. The builder is empty afterwards, and can be used again.</summary>
    public VectorField Build()
    {
        if (_touched.Count == 0) return VectorField.Zero;
        _touched.Sort();
        List<(int, Polynomial)> components = [];
        foreach (var coordinate in _touched)
            if (_components[coordinate].Build() is { IsZero: false } value) components.Add((coordinate, value));
        _touched.Clear();
        return new([.. components]);
    }
}
