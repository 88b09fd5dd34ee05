using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>The Levi decomposition of an algebra and its other invariants. Each subspace is given by a basis.</summary>
/// <param name="Centre">In reduced echelon form.</param>
/// <param name="DerivedSeries">The dimensions of g, [g, g], … for as long as they fall.</param>
/// <param name="LowerCentralSeries">The dimensions of g, [g, g], [g, [g, g]], … for as long as they fall.</param>
/// <param name="Killing">The Killing form.</param>
/// <param name="Signature">That of the Killing form; none if its values are not real.</param>
/// <param name="Radical">In reduced echelon form.</param>
/// <param name="Levi">A semisimple subalgebra that is a complement to the radical.</param>
/// <param name="Factors">Its simple factors, the largest first.</param>
internal sealed record AlgebraStructure(
    SparseVector[] Centre,
    int[] DerivedSeries,
    int[] LowerCentralSeries,
    SymmetricForm Killing,
    Signature? Signature,
    SparseVector[] Radical,
    SparseVector[] Levi,
    SimpleFactor[] Factors)
{
    public static AlgebraStructure Of(LieAlgebra algebra, Naming naming, WorkContext work)
    {
        work.Phase = "structure";
        return work.Run(new Analyse(algebra, naming));
    }

    [WorkKind("lie.structure")]
    private sealed record Analyse(LieAlgebra Algebra, Naming Naming) : WorkItem<AlgebraStructure>
    {
        public override bool IsSmall => Algebra.Commutators.Length < 2_000;

        /// <remarks>By Cartan's criterion the radical is the orthogonal of [g, g] under the Killing form.</remarks>
        public override AlgebraStructure Run(WorkContext work)
        {
            var (n, brackets) = (Algebra.Dimension, new Subalgebras(Algebra, work));
            var killing = SymmetricForm.Killing(Algebra, work.Cancel);
            var signature = killing.Signature(work.Cancel);
            var derived = signature.Zero == 0 ? LinearMaps.Identity(n) : brackets.DerivedAlgebra();
            var radical = signature.Zero == 0 ? new(work.Cancel) : killing.Orthogonal(derived, work);
            var quotient = brackets.Quotient(radical);
            var quotientKilling = signature.Zero == 0 ? killing : SymmetricForm.Killing(quotient, work.Cancel);
            var factors = new SimpleFactors(quotient, quotientKilling, Naming, work).Find()
                .OrderByDescending(factor => factor.Dimension).ThenBy(factor => factor.Names[0], StringComparer.Ordinal);

            int[] Dimensions(Func<SparseVector[], List<SparseVector[]>> series) =>
                derived.Length == n ? [n] : [n, .. series(derived).Select(term => term.Length)];

            return new(
                brackets.CentralPart(radical.Basis),
                Dimensions(brackets.DerivedSeries),
                Dimensions(brackets.CentralSeries),
                killing,
                signature,
                radical.Basis,
                new LeviSubalgebra(Algebra, quotient, work).Lift(radical.Basis),
                [.. factors]);
        }
    }
}
