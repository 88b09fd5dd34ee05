using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>The solutions of a completed system as power series about a regular point. It serves one thread.</summary>
internal sealed class PowerSeries
{
    private const int PointsTried = 60;

    private readonly DifferentialBasis _basis;
    private readonly PointValues _values;
    private readonly JetSpace _constants;
    private readonly Dictionary<Jet, LinearForm> _known = [];

    private PowerSeries(DifferentialBasis basis, Rational[] point, IEnumerable<IntegerPolynomial> singular)
    {
        var field = basis.Space.Field;
        (_basis, Point, _values) = (basis, point, PointValues.At(field, point));
        _constants = new(_values.Field, basis.Space.Ranking);
        var slopes = Enumerable.Range(field.FirstGenerator, field.Generators.Length)
            .Select(RationalFunction.Variable).SelectMany(field.Gradient);
        var divisors = basis.Denominators.Concat(singular).Concat(Denominator.Of(slopes).Factors.Select(power => power.Factor));
        Assumptions = [.. divisors.Select(_values.Of)
            .SelectMany(value => value.IsZero ? throw new DivideByZeroException() : Field.NonzeroConditions(value))];
    }

    public Rational[] Point { get; }

    /// <summary>Where the coefficients lie. Its parameters are those of the system.</summary>
    public DifferentialField Field => _values.Field;

    /// <summary>The conditions on the parameters under which the point is regular.</summary>
    public Polynomial[][] Assumptions { get; }

    /// <summary>The series about a point at which no denominator of the basis vanishes, nor any of some other factors.</summary>
    /// <exception cref="DivideByZeroException">One does.</exception>
    /// <exception cref="UndecidableException">The field's functions have no known values there.</exception>
    public static PowerSeries At(DifferentialBasis basis, Rational[] point, IntegerPolynomial[] singular) =>
        new(basis, point, singular);

    /// <summary>
    /// The series about a regular point with as many coordinates 0 or 1 as a short search finds; null if it finds none.
    /// </summary>
    public static PowerSeries? AtSimplePoint(DifferentialBasis basis, IntegerPolynomial[] singular)
    {
        var best = TrialPoints(basis.Space.Variables).Select(point => TryAt(basis, point, singular))
            .FirstOrDefault(series => series is not null);
        for (var variable = 0; best is not null && variable < best.Point.Length; variable++)
        {
            foreach (var value in (Rational[])[1, 0])
            {
                if (best.Point[variable].IsZero && best.Assumptions.Length == 0) break;
                Rational[] point = [.. best.Point[..variable], value, .. best.Point[(variable + 1)..]];
                if (TryAt(basis, point, singular) is { } series && series.Assumptions.Length <= best.Assumptions.Length)
                    best = series;
            }
        }

        return best;
    }

    /// <summary>The value of any derivative at the point, in the values of the parametric ones.</summary>
    public LinearForm ValueOf(Jet jet, CancellationToken cancel)
    {
        if (_known.TryGetValue(jet, out var known)) return known;
        cancel.ThrowIfCancellationRequested();
        if (_basis.Rules.RuleFor(jet) is not { } rule) return new([(jet, RationalFunction.One)]);
        var sum = new FormBuilder(_constants);
        foreach (var (lower, coefficient) in rule.ProlongTo(jet, _basis.Space).Terms.AsSpan(1))
            if (_values.Of(coefficient) is { IsZero: false } value) sum.Add(ValueOf(lower, cancel).Terms, -value);
        return _known[jet] = sum.Build();
    }

    /// <summary>
    /// For each parametric derivative, the solution in which it is 1 at the point and the others are 0. A term (jet, c) of a
    /// solution stands for c·(x − point)^orders in the jet's unknown; terms come by ascending order, up to the given one.
    /// </summary>
    public ILookup<Jet, (Jet Jet, RationalFunction Coefficient)> Solutions(int order, CancellationToken cancel)
    {
        var jets = new RuleSet(_basis.Space, []).ParametricJets(order);
        return jets.SelectMany(jet => ValueOf(jet, cancel).Terms, (jet, term) => (Initial: term.Jet, jet, term.Coefficient))
            .ToLookup(entry => entry.Initial, entry =>
                (entry.jet, entry.Coefficient * Rational.FromFraction(1, Factorial(entry.jet))));
    }

    private static BigInteger Factorial(Jet jet) =>
        jet.Orders.SelectMany(order => Enumerable.Range(1, order))
            .Aggregate(BigInteger.One, (product, factor) => product * factor);

    private static PowerSeries? TryAt(DifferentialBasis basis, Rational[] point, IntegerPolynomial[] singular)
    {
        try
        {
            return At(basis, point, singular);
        }
        catch (Exception error) when (error is DivideByZeroException or UndecidableException)
        {
            return null;
        }
    }

    // After (0, …, 0) and (1, …, 1) come points far from the origin and near it in turn, in varying orthants.
    private static IEnumerable<Rational[]> TrialPoints(int variables) => Enumerable.Range(0, PointsTried).Select(trial =>
        Enumerable.Range(0, variables).Select(variable =>
        {
            if (trial < 2) return trial;
            var (round, place) = (trial / 2, trial / 4 % 2 == 0 ? variable : variables - 1 - variable);
            Rational size = round * (round + place) + 1;
            var isNegative = (trial / 8 >> variable % 3 & 1) == 1;
            return (trial % 2 == 0 ? size : size.Inverse()) * (isNegative ? -1 : 1);
        }).ToArray());
}
