using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

internal static class RationalRelations
{
    /// <summary>A basis of the linear relations over Q among some vectors of reduced elements of a field.</summary>
    public static SparseVector[] Among(RationalFunction[][] vectors, WorkContext work)
    {
        var common = RationalFunction.Of(Denominator.Of(vectors.SelectMany(vector => vector)).Expand());
        Dictionary<(int Position, Monomial Monomial), int> rows = [];
        int RowOf((int, Monomial) place) => rows.TryGetValue(place, out var row) ? row : rows[place] = rows.Count;
        SparseVector Column(RationalFunction[] vector)
        {
            work.ThrowIfCancelled();
            return SparseVector.FromEntries(
                from entry in vector.Index()
                let whole = entry.Item * common
                from term in whole.Numerator.ToPolynomial().Terms.ToArray()
                select (RowOf((entry.Index, term.Monomial)), term.Coefficient.Re * whole.Content));
        }

        return Kernel.OfColumns(Array.ConvertAll(vectors, Column), work);
    }
}
