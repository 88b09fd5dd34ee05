using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>Exact tangency for polynomial fields of bounded degree on a rational model, with all denominators cleared.</summary>
internal sealed class PolynomialFields
{
    private readonly Chart _chart;
    private readonly Scalars _scalars;
    private readonly CancellationToken _cancel;
    private readonly (int Coordinate, Polynomial[] Pair)[][] _conormals;

    // x ↦ q x and x ↦ q conj x on the model, for a common denominator q. The variable after the coordinates stands for q.
    private readonly Substitution[] _sides;

    public PolynomialFields(Complexification model, Scalars scalars)
    {
        (_chart, _scalars, _cancel) = (model.Chart, scalars, scalars.Work.Cancel);
        var pairs = Enumerable.Range(0, _chart.Count).SelectMany(x => model.EvaluatePair(_chart.InRealVariables(x), _cancel));
        var whole = model.WithoutDenominators([.. pairs]);
        Substitution Side(int side) =>
            new(x => x < _chart.Parameters ? Polynomial.Variable(x) : x == _chart.Count ? whole[^1] : whole[2 * x + side]);
        _sides = [Side(0), Side(1)];
        _conormals = Array.ConvertAll(_chart.Ws, w =>
        {
            var parts = model.Conormal(w, _cancel);
            var cleared = model.WithoutDenominators([.. parts.SelectMany(part => part.Pair)]);
            return parts.Select(part => part.Coordinate).Zip(cleared.Chunk(2)).ToArray();
        });
    }

    /// <summary>How many terms the equations of the last ansatz had: a measure of what a larger one would cost.</summary>
    public long Terms { get; private set; }

    /// <summary>The canonical basis of the automorphisms of at most some degree.</summary>
    public VectorField[] Automorphisms(int degree) => Solve(degree, sides: 2);

    /// <summary>A field of at most some degree that is tangent as a complex field.</summary>
    public VectorField? DegenerateField(int degree) => Solve(degree, sides: 1).FirstOrDefault();

    /// <summary>A holomorphic polynomial of at most some degree that is real on the model and not constant.</summary>
    public Polynomial? RealFunction(int degree) => _scalars.FirstVanishing(
        Enumerable.Range(1, degree).SelectMany(d => WeightedMonomials.OfWeight(d, _chart.UnitWeights, _cancel)),
        h => OnModel(h, degree, side: 0) - OnModel(h, degree, side: 1));

    private VectorField[] Solve(int degree, int sides)
    {
        Terms = 0;
        var ansatz = RealCoordinates.Ansatz(_chart.UnitWeights, -1, degree - 1, _cancel);
        var basis = _scalars.Basis(_scalars.Vanishing(ansatz, field => Defect(field, degree, sides)));
        return basis.All(field => _scalars.IsZero(Defect(field, degree, sides)))
            ? basis
            : throw new InvalidOperationException("A generator is not tangent.");
    }

    private VectorField Defect(VectorField field, int degree, int sides)
    {
        var sum = new VectorFieldBuilder(_cancel);
        foreach (var (slot, conormal) in _conormals.Index())
        {
            foreach (var (coordinate, pair) in conormal)
                for (var side = 0; side < sides; side++)
                    sum[slot].AddProduct(pair[side], OnModel(field[coordinate], degree, side), 1 - 2 * side);
        }

        var defect = sum.Build();
        Terms += defect.TermCount;
        return defect;
    }

    /// <summary>A holomorphic polynomial (side 0) or its conjugate (side 1) on the model, times q to the given degree.</summary>
    private Polynomial OnModel(Polynomial function, int degree, int side)
    {
        var sum = new PolynomialBuilder(_cancel);
        foreach (var (monomial, coefficient) in function.Terms)
        {
            var homogeneous = monomial * Monomial.Of(_chart.Count, degree - _chart.Geometric(monomial).Degree);
            sum.Add(_sides[side].Apply(homogeneous, _cancel), side == 0 ? coefficient : coefficient.Conjugate());
        }

        return sum.Build();
    }
}
