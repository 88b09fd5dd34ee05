using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>The equations imply that a nonzero function of the independent variables vanishes.</summary>
internal sealed class InconsistentException(string message) : Exception(message);

/// <summary>
/// Solves equations for leading derivatives, and adds their integrability conditions until there is no new one (Riquier).
/// Every point of the resulting manifold then lies on a formal solution, so the infinitesimal criterion is necessary as
/// well as sufficient. Of a system whose solutions fall into families it keeps the one on which no initial vanishes.
/// </summary>
internal sealed class PassiveForm(DifferentialSystem system, JetCoordinates jets, CancellationToken cancel)
{
    private readonly List<RationalFunction> _initials = [];

    /// <summary>What was taken not to vanish. It is filled even if the equations are refused.</summary>
    public IReadOnlyList<RationalFunction> Initials => _initials;

    private DifferentialField Field => jets.Field;

    /// <exception cref="UndecidableException">No ranking that was tried solves the equations.</exception>
    /// <exception cref="InconsistentException">They have no solution.</exception>
    public SolvedSystem Solve()
    {
        if (system.Equations.Index().Where(equation => !equation.Item.IsZero).ToArray() is [var (number, only)])
            return SolveAlone(only, system.Preferred[number]);
        UndecidableException? first = null;
        foreach (var ranking in JetRanking.All(jets.Independent).OrderBy(Cost))
        {
            try
            {
                return Complete(ranking);
            }
            catch (UndecidableException error)
            {
                first ??= error;
            }
        }

        throw first!;
    }

    // One equation has no integrability condition, so any derivative will do for a leader.
    private SolvedSystem SolveAlone(RationalFunction equation, Jet? preferred)
    {
        var solved = new SolvedSystem(jets, isProlonged: false, cancel);
        var top = RationalFunction.Of(equation.Numerator);
        var leader = Derivatives(top).Except(jets.Enclosed)
            .MinBy(jet => (DegreeIn(top, jet), !jet.Equals(preferred), -jet.Order, InitialOf(top, jet).Size))
            ?? throw new UndecidableException(
                "the equation cannot be solved for a derivative, since each stands within a function");
        var monic = Monic(top, leader);
        RequireSimpleRoots(monic, jets.SymbolOf(leader));
        solved.Add(new(leader, monic));
        return solved;
    }

    private SolvedSystem Complete(JetRanking ranking)
    {
        var (solved, start) = (new SolvedSystem(jets, isProlonged: true, cancel), _initials.Count);
        try
        {
            for (Queue<RationalFunction> pending = new(system.Equations); pending.Count > 0; pending = new(Conditions(solved)))
            {
                while (pending.TryDequeue(out var equation))
                {
                    if (solved.Restrict(RationalFunction.Of(equation.Numerator)) is not { IsZero: false } rest) continue;
                    foreach (var old in solved.Add(SolveForHighest(RationalFunction.Of(rest.Numerator), ranking)))
                        pending.Enqueue(old.Monic);
                }
            }

            RationalFunction[] initials = [.. _initials[start..].Concat(system.Divisors).Select(solved.Restrict)];
            if (initials.Any(initial => initial.IsZero)) throw new DivideByZeroException();
            _initials.RemoveRange(0, start);
            _initials.AddRange(initials);
            return solved;
        }
        catch (DivideByZeroException)
        {
            throw new UndecidableException(
                "the integrability conditions make a divisor vanish; add the equation that it is zero");
        }
    }

    /// <summary>The differences of cross derivatives that do not vanish on the manifold.</summary>
    private static IEnumerable<RationalFunction> Conditions(SolvedSystem solved) =>
        from first in solved.Equations.Index()
        from second in solved.Equations.Take(first.Index)
        where first.Item.Leader.Unknown == second.Leader.Unknown
        let common = new Jet(second.Leader.Unknown, [.. first.Item.Leader.Orders.Zip(second.Leader.Orders, Math.Max)])
        let difference = solved.ValueBy(first.Item, common) - solved.ValueBy(second, common)
        where !difference.IsZero
        orderby difference.Size
        select difference;

    private SolvedEquation SolveForHighest(RationalFunction equation, JetRanking ranking)
    {
        var leader = Derivatives(equation).Max(ranking)!;
        return !jets.Enclosed.Any(leader.Divides) && Monic(equation, leader) is var monic && DegreeIn(monic, leader) == 1
            ? new(leader, monic)
            : throw new UndecidableException(
                $"the system implies {jets.Format(equation)} = 0, "
                + $"which cannot be solved for its leading derivative {jets.Format(leader)}");
    }

    /// <summary>The derivatives in an equation, which must have some.</summary>
    private Jet[] Derivatives(RationalFunction equation)
    {
        if (jets.DerivativesIn(equation).ToArray() is { Length: > 0 } derivatives) return derivatives;
        var isGeneral = _initials.All(initial => Field.ArgumentsOf(initial).All(symbol => symbol < jets.Independent));
        _initials.Add(equation);
        var consequence = $"the equations imply {jets.Format(equation)} = 0";
        throw Field.ArgumentsOf(equation).Any(symbol => symbol >= jets.Independent)
            ? new UndecidableException($"{consequence}, which holds no derivative; use it to eliminate a dependent variable")
            : isGeneral ? new InconsistentException(consequence)
            : new UndecidableException($"{consequence} unless the coefficient of a leading derivative vanishes");
    }

    /// <summary>The product of the distinct factors that hold the leader, divided by its initial.</summary>
    private RationalFunction Monic(RationalFunction equation, Jet leader)
    {
        _initials.Add(InitialOf(equation, leader));
        if (DegreeIn(equation, leader) > 1)
        {
            equation = equation.Factor().Where(power => power.Factor.Holds(jets.SymbolOf(leader)))
                .Aggregate(RationalFunction.One, (product, power) => Field.Multiply(product, RationalFunction.Of(power.Factor)));
        }

        return Field.Divide(equation, InitialOf(equation, leader));
    }

    // Euclid's algorithm on the equation and its separant. Its divisors vanish for the parameters at which two roots meet.
    private void RequireSimpleRoots(RationalFunction monic, int leader)
    {
        for (var rest = jets.Partial(monic, leader); monic.Holds(leader);)
        {
            if (rest.IsZero) throw new UndecidableException("the equation has a repeated factor");
            if (rest.Numerator.Holds(leader) || Field.DependsOnParameters(rest)) _initials.Add(rest.LeadingCoefficient(leader));
            var next = Field.Divide(rest, rest.LeadingCoefficient(leader));
            (monic, rest) = (next, Field.Modulo(monic, next, leader));
        }
    }

    /// <summary>
    /// A ranking is the better, the fewer leaders are nonlinear, the simpler the initials, and the more it keeps as written.
    /// </summary>
    private (int Nonlinear, long Initials, int Changed) Cost(JetRanking ranking)
    {
        var (nonlinear, initials, changed) = (0, 0L, 0);
        foreach (var (equation, preferred) in system.Equations.Zip(system.Preferred))
        {
            if (jets.DerivativesIn(equation).Max(ranking) is not { } leader) continue;
            if (DegreeIn(equation, leader) != 1 || equation.Denominator.Holds(jets.SymbolOf(leader))) nonlinear++;
            else if (InitialOf(equation, leader) is { IsRational: false } initial) initials += initial.Size;
            if (!leader.Equals(preferred)) changed++;
        }

        return (nonlinear, initials, changed);
    }

    private int DegreeIn(RationalFunction equation, Jet jet) => equation.Numerator.Degree(jets.SymbolOf(jet));

    private RationalFunction InitialOf(RationalFunction equation, Jet jet) => equation.LeadingCoefficient(jets.SymbolOf(jet));
}
