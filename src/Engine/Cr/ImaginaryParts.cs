using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Turns <c>Im T = 0</c>, for complex functions T on a model, into real linear equations, numbered as they are met. A pair
/// of conjugate monomials m, m' gives two: Im T_m + Im T_m' = 0 and Re T_m − Re T_m' = 0. A real monomial gives the first.
/// </summary>
internal sealed class ImaginaryParts(Chart chart)
{
    private readonly Dictionary<Monomial, (int Equation, int Sign)> _places = [];
    private readonly SparseAccumulator _column = new();

    /// <summary>How many equations have been met.</summary>
    public int Count { get; private set; }

    public IEnumerable<Monomial> Monomials => _places.Keys;

    /// <summary>The left sides of the equations for a multiple of a function.</summary>
    public SparseVector Of(Polynomial function, in Gaussian scalar)
    {
        foreach (ref readonly var term in function.Terms)
        {
            var (equation, sign) = Place(term.Monomial);
            var value = scalar.IsOne ? term.Coefficient : term.Coefficient * scalar;
            if (!value.Im.IsZero) _column.Add(equation, value.Im);
            if (!value.Re.IsZero && sign != 0) _column.Add(equation + 1, sign > 0 ? value.Re : -value.Re);
        }

        return _column.Build();
    }

    /// <summary>The columns of the real and the imaginary part of each coefficient in a holomorphic function.</summary>
    public List<SparseVector> OfHolomorphic(CrModel model, IEnumerable<Monomial> monomials, CancellationToken cancel)
    {
        List<SparseVector> columns = [];
        foreach (var monomial in monomials)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var unit in RealCoordinates.Units) columns.Add(Of(model.Restrict(monomial, cancel), unit));
        }

        return columns;
    }

    /// <summary>
    /// The first of the equations of a monomial, and the sign of its real part in the second; 0 if there is none.
    /// </summary>
    private (int Equation, int Sign) Place(Monomial monomial)
    {
        if (_places.TryGetValue(monomial, out var place)) return place;
        var conjugate = monomial.Rename(chart.Conjugates);
        _places[conjugate] = (Count, -1);
        _places[monomial] = place = (Count, conjugate == monomial ? 0 : 1);
        Count += 1 + place.Sign;
        return place;
    }
}
