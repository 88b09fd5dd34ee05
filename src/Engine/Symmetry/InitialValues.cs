using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Series = (Prolong.Engine.Differential.Jet Jet, Prolong.Engine.Polynomials.RationalFunction Coefficient)[];

namespace Prolong.Engine.Symmetry;

/// <summary>
/// A nonzero commutator of two basis elements, with <c>Left &lt; Right</c>, whose coefficients are any constants.
/// </summary>
internal sealed record TableEntry(int Left, int Right, (int Element, RationalFunction Coefficient)[] Value);

/// <summary>
/// A growing basis of a finite symmetry algebra, each element known by the values of its parametric derivatives at a regular
/// point. These fix a solution. So they decide independence, and give the structure constants with no closed form at all
/// (Reid, Lisle, Boulton and Wittkopf 1992).
/// </summary>
internal sealed class InitialValues
{
    private readonly DifferentialField _field;
    private readonly PowerSeries _series;
    private readonly PointValues _values;
    private readonly CancellationToken _cancel;
    private readonly LinearIdeal _span; // an element's values, and then a 1 at its own number
    private readonly List<(Jet Jet, RationalFunction Value)[]> _elements = [];

    public InitialValues(DifferentialBasis basis, PowerSeries series, CancellationToken cancel)
    {
        (_field, _series, _cancel) = (basis.Space.Field, series, cancel);
        _values = PointValues.At(_field, series.Point);
        Parametric = basis.ParametricJets().Index().ToDictionary(jet => jet.Item, jet => jet.Index);
        _span = new(series.Field, 2 * Parametric.Count, cancel);
    }

    /// <summary>The number of each parametric derivative.</summary>
    public Dictionary<Jet, int> Parametric { get; }

    public bool IsComplete => _elements.Count == Parametric.Count;

    /// <summary>The conditions on the parameters under which the point is regular, and the elements are a basis.</summary>
    public IEnumerable<Polynomial[]> Conditions()
    {
        var determinant = _span.Pivots.Aggregate(RationalFunction.One, _series.Field.Multiply);
        var values = _elements.SelectMany(element => element).Select(entry => entry.Value).Append(determinant);
        return _series.Assumptions.Concat(_series.Field.NonzeroConditions(determinant))
            .Concat(values.SelectMany(_series.Field.FiniteConditions));
    }

    /// <summary>The value of a polynomial in the variables, as an element of the field of the system.</summary>
    public RationalFunction AtPoint(RationalFunction polynomial) => _field.Reduce(
        Substitute(polynomial, symbol => symbol < _field.Variables ? Polynomial.Constant(_series.Point[symbol]) : null));

    /// <summary>Adjoins a solution if it is independent of those so far, and tells whether it is.</summary>
    public bool Add(PointField solution) =>
        Add([.. Parametric.Keys.Select(jet => (jet, ValueOf(solution[jet], solution.Field)))]);

    /// <summary>
    /// Completes the basis by solutions with one parametric derivative 1 and the others 0, and returns those derivatives.
    /// </summary>
    public Jet[] Complete()
    {
        Jet[] missing = [.. Parametric.Keys.Where(jet => !_span.IsLeader(Parametric[jet]))];
        foreach (var jet in missing) Add([(jet, RationalFunction.One)]);
        return missing;
    }

    /// <summary>The commutators of a complete basis. The initial values of a bracket need the series to one order more.</summary>
    public TableEntry[] Table()
    {
        var solutions = _series.Solutions(Parametric.Keys.Select(jet => jet.Order + 1).DefaultIfEmpty().Max(), _cancel);
        var factorials = Parametric.Keys.ToDictionary(jet => jet, jet =>
            solutions[jet].First(term => term.Jet.Equals(jet)).Coefficient.Content.Inverse());
        var series = _elements.ConvertAll(Series (element) =>
        [
            .. from entry in element
               from term in solutions[entry.Jet]
               group entry.Value * term.Coefficient by term.Jet into terms
               let sum = _series.Field.Reduce(RationalFunction.Sum([.. terms]))
               where !sum.IsZero
               select (terms.Key, sum),
        ]);
        return
        [
            .. from left in Enumerable.Range(0, series.Count)
               from right in Enumerable.Range(left + 1, series.Count - left - 1)
               let bracket = Apply(series[left], series[right], 1).Concat(Apply(series[right], series[left], -1))
               let rest = _span.Remainder(bracket.Select(term => (Parametric[term.Jet], term.Coefficient * factorials[term.Jet])))
               where !rest.IsZero
               select new TableEntry(
                   left, right, Array.ConvertAll(rest.Terms, term => (term.Jet.Unknown - series.Count, -term.Coefficient))),
        ];
    }

    /// <summary>The terms of sign·Σ Xᵏ ∂Y/∂zᵏ that belong to parametric derivatives.</summary>
    private IEnumerable<(Jet Jet, RationalFunction Coefficient)> Apply(Series x, Series y, int sign)
    {
        _cancel.ThrowIfCancellationRequested();
        return from left in x
               from right in y
               let power = right.Jet.Orders[left.Jet.Unknown]
               where power > 0
               let jet = new Jet(
                   right.Jet.Unknown, [.. right.Jet.Lower(left.Jet.Unknown).Orders.Zip(left.Jet.Orders, (a, b) => a + b)])
               where Parametric.ContainsKey(jet)
               select (jet, left.Coefficient * right.Coefficient * (sign * power));
    }

    private bool Add((Jet Jet, RationalFunction Value)[] values)
    {
        if (IsComplete) return false;
        var tag = (Parametric.Count + _elements.Count, RationalFunction.One);
        var rest = _span.Remainder(values.Select(entry => (Parametric[entry.Jet], entry.Value)).Append(tag));
        if (rest.Leader.Unknown >= Parametric.Count) return false;
        _span.Add(rest);
        _elements.Add(Array.FindAll(values, entry => !entry.Value.IsZero));
        return true;
    }

    // The generators of a Prefactor are 1 or 0 at the point. Its roots occur only beside a factor that vanishes there.
    private RationalFunction ValueOf(RationalFunction x, DifferentialField wider)
    {
        Polynomial? Image(int symbol) =>
            symbol < _field.Symbols ? null
            : wider.GeneratorAt(symbol).Kind is GeneratorKind.Exp or GeneratorKind.Cos ? Polynomial.One
            : Polynomial.Zero;
        return _values.Of(x.IsRational ? x : Substitute(x, Image));
    }

    private RationalFunction Substitute(RationalFunction x, Func<int, Polynomial?> imageOf) => RationalFunction.Over(
        IntegerPolynomial.Of(new Substitution(symbol => imageOf(symbol) ?? Polynomial.Variable(symbol)).Apply(x.Top(), _cancel)),
        x.Denominator);
}
