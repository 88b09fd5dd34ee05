using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The linear system of the paper's Theorem 4.1, up to a weight. Each component is Σ z^α F_α(w), and on the model
/// F(u + i v) = Σ (i v)^γ ∂^γ F(u) / γ!. So each coefficient of z^α conj(z)^β in a tangency equation is a linear equation for
/// the F's and their conjugates, as functions of u. The derivatives that only a heavier field has are set to zero, which
/// makes the system finite. Its solutions are exactly the automorphisms up to that weight.
/// </summary>
internal sealed class TangencyExpansion
{
    private readonly CrModel _model; // in the chart's own coordinates
    private readonly int _weight;
    private readonly CancellationToken _cancel;
    private readonly int[] _zWeights;
    private readonly int[] _uWeights;
    private readonly Substitution _shifts; // u ↦ i v on the model

    public TangencyExpansion(CrModel model, int weight, WorkContext work)
    {
        var cancel = work.Cancel;
        var chart = Chart.Identity(model.Chart.IsW);
        (_model, _weight, _cancel) = (new(chart, model.Heights, model.Weights), weight, cancel);
        _zWeights = [.. chart.Conjugates.Select(v => chart.IsW[v % chart.Count] ? 0 : model.Weights[v % chart.Count])];
        _uWeights = [.. model.Weights.Select((own, c) => chart.IsW[c] ? own : 0)];
        _shifts = new(w => _model.Restrict(Monomial.Of(w), cancel) - Polynomial.Variable(w));

        var unknowns = model.Chart.Ws.Concat(model.Chart.Zs)
            .SelectMany(c => UpTo(model.Weights[c] + weight, _zWeights[..chart.Count]).Select(power => (c, power))).ToArray();
        var equations = DropZeros(unknowns, work);
        Unknowns = [.. equations.Keys.Select(number => unknowns[number])];
        var field = DifferentialField.Of([.. model.Chart.Ws.Select(w => $"u{w}")], []);
        int[] conjugates = [.. Enumerable.Range(0, 2 * Unknowns.Length).Select(unknown => unknown ^ 1)];
        Space = new(field, TermOrder.Orderly(field.Variables, conjugates.Length), conjugates);
        Equations = [.. Forms([.. equations.Values]).Distinct(), .. Unknowns.SelectMany(Cutoff)];
    }

    /// <summary>
    /// Unknown 2i is the coefficient of the i-th power of z in the i-th component here, and 2i + 1 is its conjugate.
    /// </summary>
    public (int Coordinate, Monomial Power)[] Unknowns { get; }

    public JetSpace Space { get; }

    /// <summary>One of each pair of conjugate equations.</summary>
    public LinearForm[] Equations { get; }

    /// <summary>The weight in u that an unknown has in a field of a given weight.</summary>
    public int WeightOf((int Coordinate, Monomial Power) unknown, int weight) =>
        _model.Weights[unknown.Coordinate] + weight - (int)unknown.Power.Weight(_model.Weights);

    /// <summary>The least derivatives of an unknown that are too heavy.</summary>
    private IEnumerable<LinearForm> Cutoff((int Coordinate, Monomial Power) unknown, int number)
    {
        var (ws, most) = (_model.Chart.Ws, WeightOf(unknown, _weight));
        return UpTo(most, _uWeights).SelectMany(kept => ws.Select(w => kept * Monomial.Of(w))).Distinct()
            .Where(heavy => heavy.Weight(_uWeights) > most
                && ws.All(w => heavy.Exponent(w) == 0 || heavy.Weight(_uWeights) - _uWeights[w] <= most))
            .Select(heavy => Space.Form((new Jet(2 * number, Array.ConvertAll(ws, heavy.Exponent)), RationalFunction.One)));
    }

    private IEnumerable<Monomial> UpTo(int weight, int[] weights) =>
        Enumerable.Range(0, Math.Max(0, weight + 1)).SelectMany(part => WeightedMonomials.OfWeight(part, weights, _cancel));

    /// <summary>
    /// The terms of each unknown that linear algebra alone, on the equations with constant coefficients, does not make zero.
    /// That leaves few: it is how the degree in z comes down.
    /// </summary>
    private SortedDictionary<int, List<Entry>> DropZeros((int Coordinate, Monomial Power)[] unknowns, WorkContext work)
    {
        var terms = new SortedDictionary<int, List<Entry>>(unknowns.Select(Expand).Index().ToDictionary());

        // A zero unknown takes its derivatives along, which may show more to be zero.
        while (Zeros(terms, work) is [_, ..] zeros) Array.ForEach(zeros, unknown => terms.Remove(unknown));
        return terms;
    }

    private int[] Zeros(SortedDictionary<int, List<Entry>> terms, WorkContext work)
    {
        var unusable = terms.Values.SelectMany(entries => entries).Where(entry => !entry.Coefficient.IsConstant)
            .Select(entry => entry.Row).ToHashSet();
        var (rows, sum) = (new RealCoordinates([]), new VectorFieldBuilder(_cancel));
        SparseVector Column(IEnumerable<Entry> entries, Gaussian unit)
        {
            foreach (var ((w, power), isConjugate, _, coefficient) in entries.Where(entry => !unusable.Contains(entry.Row)))
                sum[w].Add(power, coefficient.ConstantTerm * (isConjugate ? unit.Conjugate() : unit));
            return rows.Of(sum.Build());
        }

        var columns = (
            from unknown in terms
            from jet in unknown.Value.GroupBy(entry => entry.Derivative)
            from unit in RealCoordinates.Units
            select (Unknown: unknown.Key, IsValue: jet.Key.IsOne, Vector: Column(jet, unit))).ToArray();
        var free = Kernel.OfColumns(Array.ConvertAll(columns, column => column.Vector), work)
            .SelectMany(solution => solution.Entries).Select(entry => entry.Index).ToHashSet();
        var values = columns.Index().Where(column => column.Item.IsValue).GroupBy(column => column.Item.Unknown);
        return [.. values.Where(parts => !parts.Any(part => free.Contains(part.Index))).Select(parts => parts.Key)];
    }

    private List<Entry> Expand((int Coordinate, Monomial Power) unknown)
    {
        var chart = _model.Chart;
        List<Entry> entries = [];
        foreach (var derivative in UpTo(WeightOf(unknown, _weight), _uWeights))
        {
            var factorial = Rational.One;
            foreach (var (_, order) in derivative)
                factorial *= Enumerable.Range(1, order).Aggregate(Rational.One, (product, i) => product * i);
            var taylor = _shifts.Apply(derivative, _cancel) * Polynomial.Of(unknown.Power, factorial.Inverse());
            foreach (var w in chart.Ws)
            {
                var term = new VectorField(_model.Conormal(w, _cancel))[unknown.Coordinate].Times(taylor, _cancel);
                foreach (var (power, coefficient) in term.Collect(variable => _zWeights[variable] > 0))
                {
                    var conjugate = power.Rename(chart.Conjugates);
                    var order = power.CompareTo(conjugate);
                    if (order >= 0) entries.Add(new((w, power), IsConjugate: false, derivative, coefficient));
                    if (order <= 0)
                        entries.Add(new((w, conjugate), IsConjugate: true, derivative, -coefficient.Conjugate(chart.Conjugates)));
                }
            }
        }

        return entries;
    }

    private IEnumerable<LinearForm> Forms(List<Entry>[] terms)
    {
        var ws = _model.Chart.Ws;
        int[] symbols = [.. Enumerable.Range(0, _model.Chart.Count).Select(c => Array.IndexOf(ws, c))];
        return terms.SelectMany((entries, unknown) => entries.Select(entry => (entry.Row, Term: (
                new Jet(2 * unknown + (entry.IsConjugate ? 1 : 0), Array.ConvertAll(ws, entry.Derivative.Exponent)),
                Space.Field.Element(entry.Coefficient.Rename(symbols))))))
            .GroupBy(use => use.Row, use => use.Term)
            .OrderBy(row => row.Key.W).ThenBy(row => row.Key.Power)
            .Select(row => Space.Monic(Space.Form(row)));
    }

    /// <summary>
    /// A derivative of an unknown or of its conjugate, in the coefficient of one power of z and conj z for one w.
    /// </summary>
    private sealed record Entry((int W, Monomial Power) Row, bool IsConjugate, Monomial Derivative, Polynomial Coefficient);
}
