using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

/// <summary>A polynomial vector field Σ Xᶜ ∂_c, as its nonzero components by ascending coordinate.</summary>
internal sealed record VectorField((int Coordinate, Polynomial Value)[] Components)
{
    private Dictionary<int, List<(int Coordinate, Polynomial Derivative)>>? _jacobian;

    public static VectorField Zero { get; } = new([]);

    public bool IsZero => Components.Length == 0;

    public int TermCount => Components.Sum(component => component.Value.Count);

    public bool VanishesAtOrigin => Array.TrueForAll(Components, component => component.Value.ConstantTerm.IsZero);

    /// <summary>For each variable v, the nonzero derivatives ∂Xᶜ/∂v.</summary>
    private Dictionary<int, List<(int Coordinate, Polynomial Derivative)>> Jacobian => _jacobian ??= Differentiate();

    public Polynomial this[int coordinate]
    {
        get
        {
            var (low, high) = (0, Components.Length);
            while (low < high)
            {
                var middle = (low + high) / 2;
                if (Components[middle].Coordinate == coordinate) return Components[middle].Value;
                if (Components[middle].Coordinate < coordinate) low = middle + 1;
                else high = middle;
            }

            return Polynomial.Zero;
        }
    }

    public static VectorField operator *(VectorField field, Polynomial factor) =>
        factor.IsZero
            ? Zero
            : new(Array.ConvertAll(field.Components, component => (component.Coordinate, component.Value * factor)));

    /// <summary>The field with these components, which ascend and may be zero.</summary>
    public static VectorField Of(IEnumerable<(int Coordinate, Polynomial Value)> components) =>
        new([.. components.Where(component => !component.Value.IsZero)]);

    public static VectorField Combine(IEnumerable<(Gaussian Scalar, VectorField Field)> terms, CancellationToken cancel)
    {
        var sum = new VectorFieldBuilder(cancel);
        foreach (var (scalar, field) in terms) sum.Add(field, scalar);
        return sum.Build();
    }

    public VectorField Map(Func<Polynomial, Polynomial> change) =>
        Of(Components.Select(component => (component.Coordinate, change(component.Value))));

    /// <summary>The derivative X(f) of a polynomial along the field.</summary>
    public Polynomial Apply(Polynomial function, CancellationToken cancel)
    {
        var sum = new PolynomialBuilder(cancel);
        foreach (var (variable, derivative) in function.Gradient()) sum.AddProduct(this[variable], derivative);
        return sum.Build();
    }

    /// <summary>Adds <c>scalar · X(Yᶜ) ∂_c</c> to a sum, where X is this field: half of a commutator.</summary>
    public void AddDerivativeOf(VectorField other, in Gaussian scalar, VectorFieldBuilder sum)
    {
        var jacobian = other.Jacobian;
        foreach (var (variable, value) in Components)
        {
            if (!jacobian.TryGetValue(variable, out var derivatives)) continue;
            foreach (var (coordinate, derivative) in derivatives) sum[coordinate].AddProduct(value, derivative, scalar);
        }
    }

    /// <summary>The commutator XY − YX, summed in an empty builder that a caller reuses over many brackets.</summary>
    public VectorField Bracket(VectorField other, VectorFieldBuilder scratch)
    {
        AddDerivativeOf(other, Gaussian.One, scratch);
        other.AddDerivativeOf(this, -Gaussian.One, scratch);
        return scratch.Build();
    }

    public bool Equals(VectorField? other) => other is not null && Components.AsSpan().SequenceEqual(other.Components);

    public override int GetHashCode() => IsZero ? 0 : Components[0].GetHashCode();

    private Dictionary<int, List<(int, Polynomial)>> Differentiate()
    {
        Dictionary<int, List<(int, Polynomial)>> jacobian = [];
        foreach (var (coordinate, value) in Components)
        {
            foreach (var (variable, derivative) in value.Gradient())
            {
                if (!jacobian.TryGetValue(variable, out var derivatives)) jacobian[variable] = derivatives = [];
                derivatives.Add((coordinate, derivative));
            }
        }

        return jacobian;
    }
}
