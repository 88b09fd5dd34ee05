using Prolong.Engine.Differential;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Symmetry;

/// <summary>The Lie algebra of point symmetries of a system.</summary>
/// <param name="Determining">Its equations.</param>
/// <param name="Basis">Their completion, which gives the dimension.</param>
/// <param name="Generators">Their solutions.</param>
internal sealed record SymmetryAlgebra(DeterminingSystem Determining, DifferentialBasis Basis, Generators Generators)
{
    /// <summary>
    /// Whether all that is said of this algebra is right on a smaller stratum, where the algebra is the given one.
    /// </summary>
    public bool SpecialisesTo(SymmetryAlgebra special, StratumField stratum)
    {
        var (fields, polynomials, table, _) = Generators;
        return polynomials == special.Generators.PolynomialCount && fields.Length >= special.Generators.Fields.Length
            && SharesSymbolsWith(special) && Basis.SpecialisesTo(special.Basis, stratum)
            && StayIndependent(fields[..polynomials], special.Basis.Space.Field, stratum)
            && stratum.MayAssume(table?.FiniteConditions() ?? [])
            && (table is null || polynomials == fields.Length + table.Implicit.Length || stratum.MayAssume(table.Needs));
    }

    private static bool StayIndependent(PointField[] polynomials, DifferentialField field, StratumField stratum)
    {
        var relations = new LinearIdeal(field, polynomials.Length, default);
        relations.AddAll(Enumerable.Range(0, field.Variables).SelectMany(k =>
            Ansatz.Split(field, field, [.. polynomials.Select((polynomial, i) => (i, field.Import(polynomial.Components[k])))])));
        return relations.Pivots.Count == polynomials.Length
            && stratum.MayAssume(relations.Pivots.SelectMany(field.NonzeroConditions));
    }

    // A system may have been read anew for special values, with other generators.
    private bool SharesSymbolsWith(SymmetryAlgebra special)
    {
        var (field, other) = (Basis.Space.Field, special.Basis.Space.Field);
        var symbols = Basis.Equations.SelectMany(equation => equation.Terms).SelectMany(term => term.Coefficient.Symbols());
        return !symbols.Any(field.IsGenerator)
            || field.Generators.Select(own => own.Name).SequenceEqual(other.Generators.Select(theirs => theirs.Name));
    }
}

/// <summary>What is known about a system on one stratum of its parameters: its algebra, or why it is given none.</summary>
/// <param name="Algebra">Null if there is an obstacle.</param>
/// <param name="Obstacle">Null if there is an algebra.</param>
/// <param name="Needs">The conditions on the parameters under which the passive form, or the obstacle, is right.</param>
internal sealed record SymmetryResult(SymmetryAlgebra? Algebra, Obstacle? Obstacle, Polynomial[][] Needs)
{
    public static SymmetryResult Of(DifferentialSystem system, int degree, WorkContext work)
    {
        try
        {
            work.Phase = "deriving the determining equations";
            var (determining, obstacle, needs) = work.Run(new DeterminingSystem.Derive(system));
            if (determining is null) return new(null, obstacle, needs);
            var basis = Completion.Of(determining.Space, determining.Equations, work, certify: true);
            work.Phase = "finding generators";
            var (generators, doubt) = work.Run(new Generators.Find(determining, basis, degree));
            return generators is null ? Undecided(doubt!) : new(new(determining, basis, generators), null, needs);
        }
        catch (UndecidableException error)
        {
            return Undecided(error.Message);
        }
    }

    public static bool Specialises(SymmetryResult general, SymmetryResult special, StratumField stratum)
    {
        if (general.Algebra is null || special.Algebra is null) return general.Obstacle == special.Obstacle;
        try
        {
            return stratum.MayAssume(general.Needs) && general.Algebra.SpecialisesTo(special.Algebra, stratum);
        }
        catch (Exception error) when (error is DivideByZeroException or UndecidableException)
        {
            return false;
        }
    }

    private static SymmetryResult Undecided(string reason) => new(null, new(ObstacleKind.Undecided, reason), []);

    [WorkKind("symmetry.branch")]
    public sealed record Branch(Stratum Stratum, DifferentialSystem System, int Degree) : BranchItem<SymmetryResult>(Stratum)
    {
        protected override SymmetryResult Solve(StratumField field, WorkContext work)
        {
            if (System.On(Stratum, work) is not { } system)
                return new(null, new(ObstacleKind.Undefined, "a denominator is zero"), []);
            var result = Of(system, Degree, work);
            field.Assume(
                [.. result.Needs, .. result.Algebra?.Basis.Assumptions ?? [], .. result.Algebra?.Generators.Needs ?? []]);
            return result;
        }
    }
}
