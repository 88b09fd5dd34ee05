using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Problems.Lie;
using Prolong.Engine.Symmetry;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Symmetry;

/// <summary>Checks and names a symmetry algebra whose structure constants are numbers.</summary>
internal static class TableStructure
{
    /// <summary>The structure, if it is wanted and the constants lie in Q(i).</summary>
    public static StructureAnswer? Of(CommutatorTable table, DifferentialBasis basis, bool isWanted, WorkContext work)
    {
        var constants = table.Entries.SelectMany(entry => entry.Value).Select(term => term.Coefficient);
        if (constants.Any(constant => table.Constants.AsNumber(constant) is null)) return null;

        // The solutions of a system that is not real have no real form of their own.
        var coefficients = basis.Equations.SelectMany(equation => equation.Terms).Select(term => term.Coefficient);
        var isReal = !coefficients.Concat(constants).Any(x => x.Holds(table.Constants.ImaginaryUnit));
        Gaussian[] units = isReal ? [Gaussian.One] : [Gaussian.One, Gaussian.I];
        var algebra = OverRationals(table, basis.ParametricJets().Count(), units);
        if (!JacobiCheck.Holds(algebra, work)) throw new InvalidOperationException("The commutators break the Jacobi identity.");
        return !isWanted ? null
            : isReal ? StructureAnswer.Of(algebra, Naming.RealForms, work)
            : StructureAnswer.OfComplex(algebra, work);
    }

    /// <summary>The algebra in the basis of its elements times some units: e₁, e₂, … or e₁, ie₁, e₂, ie₂, …</summary>
    private static LieAlgebra OverRationals(CommutatorTable table, int dimension, Gaussian[] units)
    {
        SparseVector Times(TableEntry entry, Gaussian unit) => SparseVector.FromEntries(
            from term in entry.Value
            let value = table.Constants.AsNumber(term.Coefficient)!.Value * unit
            from part in new[] { value.Re, value.Im }.Index()
            where !part.Item.IsZero
            select (term.Element * units.Length + part.Index, part.Item));

        var commutators =
            from entry in table.Entries
            from left in units.Index()
            from right in units.Index()
            let value = Times(entry, left.Item * right.Item)
            select new Commutator(entry.Left * units.Length + left.Index, entry.Right * units.Length + right.Index, value);
        return new(dimension * units.Length, [.. commutators.OrderBy(commutator => (commutator.Left, commutator.Right))]);
    }
}
