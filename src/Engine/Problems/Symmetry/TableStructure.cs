using Prolong.Engine.Differential;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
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
        var numbers =
            from entry in table.Entries
            let value = entry.Value.Select(term => (term.Element, table.Constants.AsNumber(term.Coefficient)!.Value))
            select (entry.Left, entry.Right, value.ToArray());
        var algebra = LieAlgebra.OverRationals(basis.ParametricJets().Count(), numbers, isReal);
        if (!JacobiCheck.Holds(algebra, work)) throw new InvalidOperationException("The commutators break the Jacobi identity.");
        return !isWanted ? null
            : isReal ? StructureAnswer.Of(algebra, Naming.RealForms, work)
            : StructureAnswer.OfComplex(algebra, work);
    }
}
