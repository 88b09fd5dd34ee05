using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>The ideal that one vector generates, with a basis in which each vector is the bracket of an earlier one.</summary>
internal sealed class PrincipalIdeal
{
    private readonly Subalgebras _brackets;
    private readonly List<(int Parent, int Other)> _steps = [];

    public PrincipalIdeal(LieAlgebra algebra, SparseVector generator, WorkContext work)
    {
        (_brackets, Generator, Span) = (new(algebra, work), generator, Subspace.SpanOf([generator], work.Cancel));
        List<SparseVector> basis = [generator];
        for (var parent = 0; parent < basis.Count && basis.Count < algebra.Dimension; parent++)
        {
            foreach (var (other, value) in _brackets.Adjoint(basis[parent]))
            {
                if (!Span.Add(value)) continue;
                basis.Add(value);
                _steps.Add((parent, other));
            }
        }
    }

    public SparseVector Generator { get; }

    public Subspace Span { get; }

    /// <summary>What the brackets that made the basis from the generator make from another vector.</summary>
    public SparseVector[] Replay(SparseVector start)
    {
        List<SparseVector> images = [start];
        foreach (var (parent, other) in _steps) images.Add(_brackets.Bracket(images[parent], SparseVector.Unit(other)));
        return [.. images];
    }
}
