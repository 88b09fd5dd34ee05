using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Turns <c>Im T = 0</c>, for complex functions T on a model, into real linear equations, numbered as they are met. A pair
/// of conjugate monomials m, m' gives two: Im T_m + Im T_m' = 0 and Re T_m − Re T_m' = 0. A real monomial gives the first.
/// </summary>
/// <param name="chart">The variables of T.</param>
/// <param name="slots">How many functions share the numbering; equation e of the function in slot s is row e · slots + s.</param>
internal sealed class ImaginaryParts(Chart chart, int slots = 1)
{
    private readonly Dictionary<Monomial, (int Equation, int Sign)> _places = [];
    private int _equations;

    /// <summary>
    /// The first of the equations of a monomial, and the sign of its real part in the second; 0 if there is none.
    /// </summary>
    public (int Equation, int Sign) Place(Monomial monomial)
    {
        if (_places.TryGetValue(monomial, out var place)) return place;
        var conjugate = monomial.Rename(chart.Conjugates);
        _places[conjugate] = (_equations, -1);
        _places[monomial] = place = (_equations, conjugate == monomial ? 0 : 1);
        _equations += 1 + place.Sign;
        return place;
    }

    public void Add(Polynomial function, in Gaussian scalar, int slot, SparseAccumulator column)
    {
        foreach (ref readonly var term in function.Terms)
        {
            var (equation, sign) = Place(term.Monomial);
            var value = scalar.IsOne ? term.Coefficient : term.Coefficient * scalar;
            var row = checked(equation * slots + slot);
            if (!value.Im.IsZero) column.Add(row, value.Im);
            if (!value.Re.IsZero && sign != 0) column.Add(row + slots, sign > 0 ? value.Re : -value.Re);
        }
    }

    /// <summary>
    /// The columns, in slot 0, of the real and the imaginary part of each monomial's coefficient in a holomorphic function.
    /// </summary>
    public List<SparseVector> OfHolomorphic(CrModel model, IEnumerable<Monomial> monomials, CancellationToken cancel)
    {
        List<SparseVector> columns = [];
        var column = new SparseAccumulator();
        foreach (var monomial in monomials)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var unit in RealCoordinates.Units)
            {
                Add(model.Restrict(monomial, cancel), unit, slot: 0, column);
                columns.Add(column.Build());
            }
        }

        return columns;
    }
}
