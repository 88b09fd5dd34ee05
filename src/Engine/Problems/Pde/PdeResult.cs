using Prolong.Engine.Differential;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Pde;

/// <summary>What is known about a system on one stratum of its parameters.</summary>
/// <param name="Basis">Null if the equations have no meaning there, or if it cannot be decided.</param>
/// <param name="Obstacle">Why it cannot be decided, if that is so.</param>
/// <param name="NormalForms">One for each query.</param>
/// <param name="Series">The power series, if they are wanted.</param>
/// <param name="Needs">The conditions on the parameters that all this rests on, beside those of the basis.</param>
internal sealed record PdeResult(
    DifferentialBasis? Basis, string? Obstacle, LinearForm[] NormalForms, SeriesText? Series, Polynomial[][] Needs)
{
    public static PdeResult Of(PdeSystem system, bool certify, WorkContext work)
    {
        var (space, field) = (system.Space, system.Space.Field);
        var constancy = system.IsHomogeneous ? [] : field.Independent.Select((_, variable) =>
            space.Form((space.Jet(system.Unknowns.Count, variable), RationalFunction.One)));
        var basis = Completion.Of(space, system.Equations.Concat(constancy), work, certify);

        work.Phase = "normal forms and series";
        var normalForms = Array.ConvertAll(system.Queries, query => basis.NormalForm(query, work.Cancel));
        var series = system.SeriesOrder is null ? null : SeriesText.Of(system, basis, work.Cancel);
        var nonzero = system.Divisors.Concat(normalForms.Where(form => !form.IsZero).Select(form => form.Initial));
        return new(
            basis, null, normalForms, series, [.. nonzero.SelectMany(field.NonzeroConditions), .. series?.Assumptions ?? []]);
    }

    public static bool Specialises(PdeResult general, PdeResult special, StratumField stratum) =>
        general.Basis is null || special.Basis is null
        ? general.Basis == special.Basis && general.Obstacle == special.Obstacle
        : stratum.MayAssume(general.Needs) && general.Basis.SpecialisesTo(special.Basis, stratum);

    [WorkKind("pde.branch", version: 2)]
    public sealed record Branch(Stratum Stratum, Shared<PdeSystem> System, bool Certify) : BranchItem<PdeResult>(Stratum)
    {
        protected override PdeResult Solve(StratumField field, WorkContext work)
        {
            try
            {
                if (System.Value.On(Stratum, work) is not { } system) return new(null, null, [], null, []);
                var result = Of(system, Certify, work);
                field.Assume([.. result.Needs, .. result.Basis!.Assumptions]);
                return result;
            }
            catch (UndecidableException error)
            {
                return new(null, error.Message, [], null, []);
            }
        }
    }
}
