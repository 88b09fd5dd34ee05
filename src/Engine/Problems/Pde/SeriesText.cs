using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Problems.Pde;

/// <summary>The power series solutions of a system, in the input syntax.</summary>
/// <param name="Point">Their centre; null if there is no regular one.</param>
/// <param name="Solutions">For each parametric derivative, the series of each unknown.</param>
/// <param name="Obstacle">Why there is no centre.</param>
/// <param name="Assumptions">The conditions on the parameters under which the centre is regular.</param>
internal sealed record SeriesText(
    Rational[]? Point, (Jet Initial, string[] Values)[] Solutions, string? Obstacle, Polynomial[][] Assumptions)
{
    // Of a larger solution space, only the solutions that the truncation leaves nonzero are listed.
    private const int MostSolutions = 10_000;

    public static SeriesText Of(PdeSystem system, DifferentialBasis basis, CancellationToken cancel)
    {
        IntegerPolynomial[] singular = [.. LinearForm.Denominators(system.Equations)];
        try
        {
            var series = system.Point is null
                ? PowerSeries.AtSimplePoint(basis, singular)
                : PowerSeries.At(basis, system.Point, singular);
            return series is null
                ? new(null, [], "no regular point was found; give one with 'point: ...'", [])
                : new(series.Point, List(system, basis, series, cancel), null, series.Assumptions);
        }
        catch (DivideByZeroException)
        {
            var factors = basis.Denominators.Concat(singular).Distinct().Select(basis.Space.Field.Format).ToArray();
            var hint = factors.Length == 0 ? "" : $"; choose one at which none of these is zero: {string.Join(", ", factors)}";
            return new(null, [], $"the point is singular{hint}", []);
        }
        catch (UndecidableException error)
        {
            return new(null, [], $"at the point, {error.Message}", []);
        }
    }

    private static (Jet, string[])[] List(PdeSystem system, DifferentialBasis basis, PowerSeries series, CancellationToken cancel)
    {
        var order = system.SeriesOrder!.Value;
        var solutions = series.Solutions(order, cancel);
        var initials = basis.Hilbert(cancel).Total <= MostSolutions ? basis.ParametricJets() : basis.ParametricJets(order);
        string[] shifted = [.. series.Field.Independent.Zip(series.Point, (name, centre) =>
            centre.IsZero ? name : $"({name} {(centre.Sign > 0 ? '-' : '+')} {centre.Abs()})")];
        string Value(Jet initial, int unknown) => series.Field.Format(solutions[initial]
            .Where(term => term.Jet.Unknown == unknown)
            .Select(term => (term.Coefficient, Monomial.FromExponents(term.Jet.Orders).Format(shifted))));
        return
        [
            .. initials.Union(solutions.Select(solution => solution.Key))
                .Select(initial =>
                    (initial, Enumerable.Range(0, system.Unknowns.Count).Select(unknown => Value(initial, unknown)).ToArray())),
        ];
    }
}
