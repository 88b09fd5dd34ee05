using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Symmetry;

/// <summary>The linear equations whose solutions are the point symmetries of a system.</summary>
/// <param name="Space">Its variables are the x and the u, and its unknowns the components along them.</param>
/// <param name="Equations">Distinct, by ascending size.</param>
/// <param name="Solved">The system in passive form, in the input syntax.</param>
/// <param name="Nonzero">The functions of the unknowns that this form takes not to vanish.</param>
internal sealed record DeterminingSystem(JetSpace Space, LinearForm[] Equations, string[] Solved, string[] Nonzero)
{
    /// <summary>Lie's criterion: the prolonged field is tangent to the manifold of the equations.</summary>
    private static DeterminingSystem Of(JetCoordinates jets, PassiveForm form, Splitting splitting, CancellationToken cancel)
    {
        var (solved, prolongation) = (form.Solve(), new Prolongation(jets, splitting.Space, cancel));
        Dictionary<int, (Jet Unknown, RationalFunction Value)[]> restricted = [];
        (Jet Unknown, RationalFunction Value)[] Along(int symbol) => restricted.TryGetValue(symbol, out var known)
            ? known
            : restricted[symbol] =
                [.. prolongation.Along(symbol).Select(term => (term.Key, solved.Restrict(RationalFunction.Of(term.Value))))];

        IEnumerable<LinearForm> Tangency(SolvedEquation equation)
        {
            var terms = (
                from symbol in jets.Field.ArgumentsOf(equation.Monic)
                let partial = solved.Restrict(jets.Partial(equation.Monic, symbol))
                from term in Along(symbol)
                group (partial, term.Value) by term.Unknown).ToArray();
            return splitting.Split(
                Array.ConvertAll(terms, products => products.Key),
                Array.ConvertAll(terms, products =>
                    solved.Restrict(jets.Field.Reduce(RationalFunction.SumOfProducts([.. products])))));
        }

        var equations = solved.Equations.SelectMany(Tangency).Distinct().OrderBy(equation => equation.Size);
        var nonzero = form.Initials.SelectMany(initial => initial.Factor()).Select(power => RationalFunction.Of(power.Factor))
            .Distinct().Where(factor => jets.Field.ArgumentsOf(factor).Any(symbol => symbol >= jets.Independent));
        return new(
            splitting.Space, [.. equations], [.. solved.Equations.Select(solved.Format)], [.. nonzero.Select(jets.Format)]);
    }

    /// <summary>
    /// Derives the determining equations, or tells why there are none, with the conditions under which that is so.
    /// </summary>
    [WorkKind("symmetry.determining")]
    public sealed record Derive(DifferentialSystem System)
        : WorkItem<(DeterminingSystem? System, Obstacle? Obstacle, Polynomial[][] Needs)>
    {
        private const int SmallSize = 30;

        public override bool IsSmall =>
            System.Equations.Sum(equation => equation.Size) + System.Jets.Sum(jet => jet.Order) < SmallSize;

        public override (DeterminingSystem? System, Obstacle? Obstacle, Polynomial[][] Needs) Run(WorkContext work)
        {
            var jets = new JetCoordinates(System);
            var (form, splitting) = (new PassiveForm(System, jets, work.Cancel), new Splitting(jets));
            try
            {
                Polynomial[][] independence = [.. splitting.Conditions()];
                var (found, obstacle) = Attempt(() => Of(jets, form, splitting, work.Cancel));
                var nonzero = form.Initials.Concat(System.Divisors).SelectMany(System.Field.NonzeroConditions);
                return (found, obstacle, [.. independence, .. nonzero]);
            }
            catch (UndecidableException error)
            {
                return (null, new(ObstacleKind.Undecided, error.Message), []);
            }
        }

        // A refusal rests on conditions too: for special parameters the same equations may be solvable.
        private static (DeterminingSystem?, Obstacle?) Attempt(Func<DeterminingSystem> derive)
        {
            try
            {
                return (derive(), null);
            }
            catch (Exception error) when (error is UndecidableException or InconsistentException)
            {
                var kind = error is InconsistentException ? ObstacleKind.Inconsistent : ObstacleKind.Undecided;
                return (null, new(kind, error.Message));
            }
        }
    }
}

internal enum ObstacleKind
{
    /// <summary>A denominator of the equations vanishes.</summary>
    Undefined,
    Inconsistent,
    Undecided,
}

/// <summary>Why a system is given no algebra.</summary>
internal sealed record Obstacle(ObstacleKind Kind, string Reason);
