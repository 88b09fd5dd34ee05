using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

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

    public TangencyExpansion(CrModel model, int weight, CancellationToken cancel)
    {
        var chart = Chart.Identity(model.Chart.IsW);
        (_model, _weight, _cancel) = (new(chart, model.Heights, model.Weights), weight, cancel);
        _zWeights = [.. chart.Conjugates.Select(v => chart.IsW[v % chart.Count] ? 0 : model.Weights[v % chart.Count])];
        _uWeights = [.. model.Weights.Select((own, c) => chart.IsW[c] ? own : 0)];
        _shifts = new(w => _model.Restrict(Monomial.Of(w), cancel) - Polynomial.Variable(w));

        var unknowns = model.Chart.Ws.Concat(model.Chart.Zs)
            .SelectMany(c => UpTo(model.Weights[c] + weight, _zWeights[..chart.Count]).Select(power => (c, power))).ToArray();
        var equations = DropZeros(unknowns);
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
    /// The terms of each unknown that is not plainly zero. Most are: the coefficient of a high power of z is alone in some
    /// equation, or is so once others are gone.
    /// </summary>
    private SortedDictionary<int, List<Entry>> DropZeros((int Coordinate, Monomial Power)[] unknowns)
    {
        SortedDictionary<int, List<Entry>> terms = [];
        foreach (var (number, unknown) in unknowns.Index()) terms[number] = Expand(unknown);
        var rows = terms.SelectMany(unknown => unknown.Value.Select(entry => (Unknown: unknown.Key, Entry: entry)))
            .GroupBy(use => use.Entry.Row).ToList();
        for (var dropped = true; dropped;)
        {
            dropped = false;
            foreach (var row in rows)
            {
                _cancel.ThrowIfCancellationRequested();
                if (row.Where(use => terms.ContainsKey(use.Unknown)).Take(2).ToArray() is [{ Entry.Derivative.IsOne: true } only])
                    dropped |= terms.Remove(only.Unknown);
            }
        }

        return terms;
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
