using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>
/// Tells apart simple types of one dimension, such as B₆, C₆ and E₆, with no Cartan subalgebra. On the symmetric square
/// of a simple algebra, Ω = Σ ad eᵢ ⊗ ad eⁱ has the eigenvalues −1, −α/2t, −β/2t and −γ/2t, where t = α + β + γ (Vogel);
/// between two factors it is 0. The only positive one is the inverse of the dual Coxeter number. It occurs in v ⊗ v for
/// every nonzero v, and it differs between any two types of one dimension.
/// </summary>
internal sealed class SplitCasimir
{
    private const int Eigenvalues = 5;

    private readonly LieAlgebra _algebra;
    private readonly Subalgebras _brackets;
    private readonly SparseVector[] _dualBasis;
    private readonly SparseVector[][] _powers = new SparseVector[Eigenvalues + 1][]; // Ωᵏ(v ⊗ v), each as Σ eₐ ⊗ rowₐ

    public SplitCasimir(LieAlgebra algebra, SymmetricForm killing, SparseVector v, WorkContext work)
    {
        (_algebra, _brackets) = (algebra, new(algebra, work));
        _dualBasis = LinearMaps.Interpolate(killing.Rows, [LinearMaps.Identity(algebra.Dimension)], work.Cancel)[0];
        _powers[0] = [.. Enumerable.Range(0, algebra.Dimension).Select(a => v * v[a])];
        for (var k = 1; k <= Eigenvalues; k++) _powers[k] = Apply(_powers[k - 1]);
    }

    /// <summary>A nonzero vector within the factors that are not of a type; none if v has no part in such a factor.</summary>
    public SparseVector? OutsideOf(SimpleType type)
    {
        var (sum, polynomial) = (new SparseAccumulator(), SparseVector.Unit(1));
        foreach (var root in type.Vogel.Select(parameter => Rational.FromFraction(-parameter, 2 * type.Vogel.Sum())).Append(-1))
            polynomial = sum.Plus(polynomial.Shift(1), -root, polynomial);
        return Array.Find(LinearMaps.Combine(_powers, polynomial), row => !row.IsZero);
    }

    private SparseVector[] Apply(SparseVector[] tensor)
    {
        var rows = Array.ConvertAll(tensor, _ => new SparseAccumulator());
        var (sum, adjoint) = (new SparseAccumulator(), new SparseVector[tensor.Length]);
        for (var a = 0; a < tensor.Length; a++)
        {
            if (tensor[a].IsZero) continue;
            Array.Fill(adjoint, SparseVector.Zero);
            foreach (var (other, value) in _brackets.Adjoint(tensor[a])) adjoint[other] = value;
            foreach (var (i, left) in _algebra.Adjoint(a))
            {
                var right = sum.Apply(adjoint, _dualBasis[i]);
                foreach (var (row, scalar) in left) rows[row].Add(right, scalar);
            }
        }

        return Array.ConvertAll(rows, row => row.Build());
    }
}
