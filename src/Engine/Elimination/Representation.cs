using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Elimination;

/// <summary>
/// An equation of the basis that a function fails: its number from 0, its form with no denominators, and what is left.
/// </summary>
internal sealed record Failure(int Number, LinearForm Equation, RationalFunction Remainder);

/// <summary>Whether a function is of a form, and how.</summary>
/// <param name="Failure">Null if the function satisfies every equation that was found.</param>
/// <param name="ClosedForm">Null if none was found.</param>
/// <param name="System">The equations for the coefficients, if they are wanted or there is no closed form.</param>
/// <param name="Freedom">Counts the free derivatives of the coefficients; null if the function is not of the form.</param>
internal sealed record Representation(Failure? Failure, ClosedForm? ClosedForm, CoefficientSystem? System, HilbertSeries? Freedom)
{
    public static Representation Of(
        Form form, RationalFunction function, Characterisation found, bool wantsSystem, WorkContext work)
    {
        work.Phase = "testing the function";
        var failures = found.Basis.Equations.Select(form.Space.WithoutDenominators)
            .Select((equation, number) => new Failure(number, equation, form.Substitute(equation, function, work.Cancel)));
        if (failures.FirstOrDefault(failure => !failure.Remainder.IsZero) is { } failed) return new(failed, null, null, null);

        work.Phase = "finding the coefficients";
        var closed = ClosedForm.Evident(form, function, work);
        if (closed is not null && !wantsSystem)
        {
            var freedom = found.Freedom ?? CoefficientSystem.Of(form, RationalFunction.Zero, work).Freedom(work.Cancel);
            return new(null, closed, null, freedom);
        }

        // This system decides the question by itself, so the answer is sure even if the basis lacks equations.
        var system = CoefficientSystem.Of(form, function, work);
        if (!system.IsConsistent) return new(null, null, null, null);
        closed ??= ClosedForm.From(system, work);
        return new(null, closed, wantsSystem || closed is null ? system : null, system.Freedom(work.Cancel));
    }
}
