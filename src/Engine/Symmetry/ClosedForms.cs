using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// Searches the solutions of a finite system for those of the form Π exp(λθ)·Π f^ρ·P. Each θ is a variable or its square,
/// each f is a denominator of the basis, and P is a polynomial in the variables, the log f and the functions of the
/// system. The λ, the ρ and the degrees of P come from the <see cref="OrdinaryEquation"/>s. It may miss solutions.
/// </summary>
internal sealed class ClosedForms
{
    private const int HighestEffort = 4;
    private const int HighestPower = 200;

    // The unknown coefficients of one ansatz and of the whole search. With parameters each costs several times as much.
    private const int LargestAnsatz = 2400, Budget = 12_000, CostOfParameters = 4, CostOfChoice = 10;

    private readonly DifferentialBasis _basis;
    private readonly InitialValues _values;
    private readonly CancellationToken _cancel;
    private readonly ILookup<int, OrdinaryEquation> _equations;
    private readonly Exponent[][] _growth;
    private readonly Phase[] _phases;
    private readonly int[] _functions;
    private readonly RationalFunction _functionDenominator;

    public ClosedForms(DifferentialBasis basis, InitialValues values, CancellationToken cancel)
    {
        (_basis, _values, _cancel) = (basis, values, cancel);
        int[] variables = [.. Enumerable.Range(0, Field.Variables)];
        _equations = variables.SelectMany(_ => variables, (z, k) => OrdinaryEquation.Of(basis, values.Parametric, k, z, cancel))
            .OfType<OrdinaryEquation>().ToLookup(equation => equation.Variable);
        _growth = Array.ConvertAll(variables, z => _equations[z].SelectMany(equation => equation.Growth()).ToArray());
        _functions = [.. Field.FunctionsIn(basis.Equations).SelectMany(WithPartner).Distinct().Order()];
        var singular = basis.Denominators.Select(RationalFunction.Of).Where(f => Field.ArgumentsOf(f).Any())
            .ToLookup(f => _functions.Any(f.Holds));
        var exponentials = _functions.Where(symbol => Field.GeneratorAt(symbol).Kind == GeneratorKind.Exp)
            .Select(RationalFunction.Variable);
        _functionDenominator = singular[true].Union(exponentials).Aggregate(RationalFunction.One, (product, f) => product * f);
        _phases =
        [
            .. variables.Select(z => Exponential(z, 2)),
            .. variables.Select(z => Exponential(z, 1)),
            .. singular[false].Select(Power),
        ];
    }

    private DifferentialField Field => _basis.Space.Field;

    /// <summary>
    /// Solutions, which may be dependent, from ever larger trial spaces. The search goes only as far as it is read.
    /// </summary>
    public IEnumerable<PointField> Search()
    {
        var hasParameters =
            _basis.Equations.Any(equation => equation.Terms.Any(term => Field.DependsOnParameters(term.Coefficient)));
        var (price, left) = (Field.Variables * (hasParameters ? CostOfParameters : 1), Budget);
        var efforts = _functions.Length > 0 || _phases.Any(phase => phase.IsPower) ? HighestEffort + 1 : 1;
        var attempts = from effort in Enumerable.Range(0, efforts) from choice in Choices(_phases.Length) select (effort, choice);
        foreach (var (effort, choice) in attempts)
        {
            if ((left -= CostOfChoice) < 0) break;
            if (Degrees(choice) is not { } degrees) continue;
            var prefactor = PrefactorOf(choice, effort);
            var levels = Levels(prefactor, degrees, Math.Min(left, LargestAnsatz) / price);
            left -= price * levels.Sum(level => level.Length);
            foreach (var solution in new Ansatz(_basis, prefactor.Field, levels, _cancel).Solutions) yield return solution;
        }
    }

    private static bool IsWhole(RationalFunction x) => x.IsRational && x.Content.IsInteger;

    private int[] WithPartner(int symbol) => Field.GeneratorAt(symbol).Kind switch
    {
        GeneratorKind.Cos => [symbol, symbol + 1],
        GeneratorKind.Sin => [symbol - 1, symbol],
        _ => [symbol],
    };

    private Phase Exponential(int z, int m)
    {
        var theta = Field.Power(RationalFunction.Variable(z), m) * Rational.FromFraction(1, m);
        var exponents = _equations[z].SelectMany(equation => equation.Exponentials(m))
            .OrderBy(exponent => Field.Format(exponent.Centre).Length);
        return new(theta - _values.AtPoint(theta), IsPower: false, [.. exponents.Prepend(Exponent.Zero).Distinct()]);
    }

    // Exponents that differ by a whole number share an ansatz, which starts from the lowest.
    private Phase Power(RationalFunction f)
    {
        List<Exponent> lowest = [Exponent.Zero];
        foreach (var exponent in _equations[f.Symbols().First()].SelectMany(equation => equation.Near(f.Numerator)))
        {
            if (exponent.Centre.IsRational && exponent.Centre.Content.Abs() > HighestPower) continue;
            var peer = lowest.FindIndex(other =>
                other.Square.Equals(exponent.Square) && IsWhole(Field.Reduce(other.Centre - exponent.Centre)));
            if (peer < 0) lowest.Add(exponent);
            else if (Field.Reduce(lowest[peer].Centre - exponent.Centre).Content.Sign > 0) lowest[peer] = exponent;
        }

        return new(f, IsPower: true, [.. lowest]);
    }

    /// <summary>Each way to take one exponent for each of the first phases.</summary>
    private IEnumerable<Exponent[]> Choices(int phases) => phases == 0
        ? [[]]
        : Choices(phases - 1)
            .SelectMany(_ => _phases[phases - 1].Exponents, (choice, exponent) => (Exponent[])[.. choice, exponent]);

    /// <summary>The degree of P in each variable; null if the growth at infinity rules the choice out.</summary>
    private int[]? Degrees(Exponent[] choice)
    {
        var degrees = new int[Field.Variables];
        for (var z = 0; z < degrees.Length; z++)
        {
            var taken = _phases.Zip(choice).Where(entry => entry.First.Function.Holds(z) && entry.Second != Exponent.Zero)
                .ToArray();
            var power = RationalFunction.Sum(
                [.. taken.Where(entry => entry.First.IsPower)
                    .Select(entry => entry.Second.Centre * entry.First.Function.Numerator.Degree(z))]);
            var gaps = _growth[z].Select(growth => Field.Reduce(growth.Centre - power)).Where(IsWhole)
                .Select(gap => Prefactor.Floor(gap.Content));
            degrees[z] = gaps.Append(-1).Max();

            // Beside an exponential or a function of z the growth says nothing, and the order of the equations is a guess.
            if (taken.Any(entry => !entry.First.IsPower) || _functions.Any(symbol => Field.ArgumentsOf(symbol).Contains(z)))
            {
                var order = _equations[z].Select(equation => equation.Order).Append(1).Max();
                var pole = power.IsRational ? Math.Max(0, -Prefactor.Floor(power.Content)) : 0;
                degrees[z] = Math.Min(order - 1, HighestEffort) + pole;
            }
        }

        return degrees.Contains(-1) ? null : degrees;
    }

    /// <summary>
    /// All of a trial function but its monomial in the variables. The effort is its degree in logarithms and functions.
    /// </summary>
    private Prefactor PrefactorOf(Exponent[] choice, int effort)
    {
        var prefactor = new Prefactor(Field, [Field.Power(_functionDenominator, -(effort / 2))]);
        List<int> symbols = [.. _functions];
        foreach (var ((f, isPower, _), exponent) in _phases.Zip(choice))
        {
            if (isPower)
            {
                symbols.Add(prefactor.Field.Symbols);
                prefactor = prefactor.WithLogarithm(Field.Divide(f, _values.AtPoint(f)));
            }

            prefactor = isPower ? prefactor.TimesPower(exponent, prefactor.Last, f) : prefactor.TimesExponential(exponent, f);
        }

        int[] bounds =
            [.. symbols.Select(symbol => prefactor.Field.GeneratorAt(symbol).Degree is > 0 and var degree ? degree - 1 : effort)];
        return prefactor.Times([.. Box(bounds).Take(effort + 1).SelectMany(level => level)
            .Select(monomial => Ansatz.Function(monomial.Rename([.. symbols])))]);
    }

    /// <summary>The trial functions by the degree of their monomial, as far as there is room.</summary>
    private List<RationalFunction[]> Levels(Prefactor prefactor, int[] degrees, int room) =>
    [
        .. Box(degrees).TakeWhile(level => (room -= level.Length * prefactor.Functions.Length) >= 0)
            .Select(level => prefactor.Times(Array.ConvertAll(level, Ansatz.Function)).Functions),
    ];

    /// <summary>The monomials whose exponents keep within some bounds, by total degree.</summary>
    private IEnumerable<Monomial[]> Box(int[] bounds)
    {
        for (Monomial[] level = [Monomial.One]; level.Length > 0;)
        {
            _cancel.ThrowIfCancellationRequested();
            yield return level;
            level = [.. (from monomial in level
                         from z in Enumerable.Range(0, bounds.Length)
                         where monomial.Exponent(z) < bounds[z]
                         select monomial * Monomial.Of(z)).Distinct()];
        }
    }

    /// <summary>A function, and the exponents that it may have as a power or else as the argument of an exponential.</summary>
    private sealed record Phase(RationalFunction Function, bool IsPower, Exponent[] Exponents);
}
