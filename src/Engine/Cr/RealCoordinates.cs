using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Vector fields as real vectors: term t has the real part of its coefficient at 2t and the imaginary part at 2t + 1.
/// </summary>
internal sealed class RealCoordinates
{
    private readonly List<(int Coordinate, Monomial Monomial)> _terms = [];
    private readonly Dictionary<(int Coordinate, Monomial Monomial), int> _numbers = [];
    private readonly SparseAccumulator _vector = new();

    /// <summary>Numbers these terms first, in their order, and any others as they are met.</summary>
    public RealCoordinates(IEnumerable<(int Coordinate, Monomial Monomial)> terms)
    {
        foreach (var term in terms) Number(term);
    }

    /// <summary>The basis 1, i of C over R.</summary>
    public static Gaussian[] Units { get; } = [Gaussian.One, Gaussian.I];

    /// <summary>The fields m ∂ and i m ∂ for each monomial m: a real basis of the multiples of a direction.</summary>
    public static IEnumerable<VectorField> Multiples(VectorField direction, IEnumerable<Monomial> monomials) =>
        from monomial in monomials
        from unit in Units
        select direction * Polynomial.Of(monomial, unit);

    /// <summary>A real basis of the fields from one weight to another, in the coordinates whose weight is positive.</summary>
    public static VectorField[] Ansatz(int[] weights, int lowest, int highest, CancellationToken cancel) =>
    [
        .. from weight in Enumerable.Range(lowest, highest - lowest + 1)
           from c in Enumerable.Range(0, weights.Length)
           where weights[c] > 0
           let monomials = WeightedMonomials.OfWeight(weights[c] + weight, weights, cancel)
           from field in Multiples(new([(c, Polynomial.One)]), monomials)
           select field,
    ];

    /// <summary>The number 1 or i that an even or an odd index stands for, times a real value.</summary>
    public static Gaussian Coefficient(int index, in Rational value) => index % 2 == 0 ? value : new Gaussian(0, value);

    /// <summary>A real combination of fields.</summary>
    public static VectorField Combine(SparseVector scalars, IReadOnlyList<VectorField> fields, CancellationToken cancel) =>
        scalars is { Count: 1, Values: [{ IsOne: true }] }
            ? fields[scalars.Indices[0]]
            : VectorField.Combine(scalars.Entries.Select(entry => ((Gaussian)entry.Value, fields[entry.Index])), cancel);

    public SparseVector Of(VectorField field)
    {
        foreach (var (coordinate, value) in field.Components)
        {
            foreach (ref readonly var term in value.Terms)
            {
                var number = Number((coordinate, term.Monomial));
                _vector.Add(2 * number, term.Coefficient.Re);
                _vector.Add(2 * number + 1, term.Coefficient.Im);
            }
        }

        return _vector.Build();
    }

    public VectorField ToField(SparseVector vector, VectorFieldBuilder scratch)
    {
        foreach (var (index, value) in vector)
            scratch[_terms[index / 2].Coordinate].Add(_terms[index / 2].Monomial, Coefficient(index, value));
        return scratch.Build();
    }

    private int Number((int, Monomial) term)
    {
        if (_numbers.TryGetValue(term, out var number)) return number;
        _terms.Add(term);
        return _numbers[term] = _terms.Count - 1;
    }
}
