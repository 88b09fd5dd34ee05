using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Linear coordinates y in which each equation of a model begins <c>Im y = …</c>, beside the user's coordinates x.
/// A z is its own y. So <c>Re w</c>, <c>w - conj(w)</c> and linear terms on a right side need no cases later on.
/// </summary>
/// <remarks>
/// A real function is a polynomial in 2N variables. For a z, variable c is z and variable N + c is its conjugate; for a
/// w, they are u = Re y and v = Im y. A real parameter is treated as a w of weight 0 with v = 0, which no field moves.
/// </remarks>
/// <param name="Forms">Each y in terms of x.</param>
/// <param name="Inverse">Each x in terms of y.</param>
/// <param name="IsW">Whether an equation is solved for the coordinate, or it is a parameter.</param>
/// <param name="Parameters">How many of the first coordinates are parameters.</param>
internal sealed record Chart(Polynomial[] Forms, Polynomial[] Inverse, bool[] IsW, int Parameters = 0)
{
    private static readonly Rational Half = Rational.FromFraction(1, 2);

    public int Count => IsW.Length;

    public int[] Zs { get; } = [.. Enumerable.Range(0, IsW.Length).Where(c => !IsW[c])];

    public int[] Ws { get; } = [.. Enumerable.Range(0, IsW.Length).Where(c => IsW[c] && c >= Parameters)];

    /// <summary>Weight 1 for each z and w, so that weight is degree.</summary>
    public int[] UnitWeights => [.. IsW.Select((_, c) => c < Parameters ? 0 : 1)];

    /// <summary>The conjugate of each variable of a real function.</summary>
    public int[] Conjugates { get; } =
        [.. Enumerable.Range(0, 2 * IsW.Length).Select(v => IsW[v % IsW.Length] ? v : (v + IsW.Length) % (2 * IsW.Length))];

    /// <summary>The constant field ∂/∂y for each y, in the user's coordinates.</summary>
    public VectorField[] Directions => field ??= FindDirections();

    /// <summary>The chart in which y = x.</summary>
    public static Chart Identity(bool[] isW, int parameters = 0)
    {
        Polynomial[] coordinates = [.. Enumerable.Range(0, isW.Length).Select(Polynomial.Variable)];
        return new(coordinates, coordinates, isW, parameters);
    }

    /// <summary>Whether a variable of a real function is the v of a w.</summary>
    public bool IsV(int variable) => variable >= Count && IsW[variable - Count];

    /// <summary>A monomial without its parameters.</summary>
    public Monomial Geometric(Monomial monomial) => Parameters == 0 ? monomial : monomial.Keep(v => v >= Parameters);

    /// <summary>The real part of a function of z, conj z, u and v.</summary>
    public Polynomial RealPart(Polynomial function) => PlusConjugate(function, Half);

    public Polynomial ImaginaryPart(Polynomial function) => PlusConjugate(function, new(0, -Half));

    public bool VanishesAtOrigin(VectorField field) => Parameters == 0
        ? field.VanishesAtOrigin
        : field.Components.All(component => component.Value.Keep(monomial => Geometric(monomial).IsOne).IsZero);

    /// <summary>The defining function v − Φ of a w.</summary>
    public Polynomial Defining(int w, Polynomial height) => Polynomial.Variable(Count + w) - height;

    /// <summary>A user's coordinate as a function of z, u and v.</summary>
    public Polynomial InRealVariables(int coordinate)
    {
        var sum = new PolynomialBuilder().Add(Inverse[coordinate]);
        foreach (var (monomial, coefficient) in Inverse[coordinate].Terms)
            if (IsW[monomial[0].Variable] && coordinate >= Parameters)
                sum.Add(Monomial.Of(Count + monomial[0].Variable), coefficient * Gaussian.I);
        return sum.Build();
    }

    /// <summary>The nonzero derivatives 2i ∂f/∂x of a real function f. The factor makes that of v by its own y equal 1.</summary>
    public VectorField HolomorphicGradient(Polynomial function, CancellationToken cancel)
    {
        var gradient = new VectorFieldBuilder(cancel);
        foreach (var (variable, derivative) in function.Gradient())
        {
            // ∂/∂y = (∂/∂u − i ∂/∂v) / 2 for a w.
            var y = variable % Count;
            if (y < Parameters || (variable >= Count && !IsW[y])) continue;
            var factor = variable >= Count ? Gaussian.One : IsW[y] ? Gaussian.I : 2 * Gaussian.I;
            foreach (var (x, coefficient) in Forms[y].Terms) gradient[x[0].Variable].Add(derivative, factor * coefficient);
        }

        return gradient.Build();
    }

    private VectorField[] FindDirections()
    {
        var columns = Array.ConvertAll(IsW, _ => new List<(int, Polynomial)>());
        for (var x = 0; x < Count; x++)
            foreach (var (y, coefficient) in Inverse[x].Terms) columns[y[0].Variable].Add((x, Polynomial.Constant(coefficient)));
        return Array.ConvertAll(columns, column => new VectorField([.. column]));
    }

    private Polynomial PlusConjugate(Polynomial function, Gaussian scalar)
    {
        var sum = new PolynomialBuilder();
        foreach (var (monomial, coefficient) in function.Terms)
        {
            var product = coefficient * scalar;
            sum.Add(monomial, product).Add(monomial.Rename(Conjugates), product.Conjugate());
        }

        return sum.Build();
    }
}
