using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>The coefficient F(w) of one power of z in one component of a field.</summary>
internal sealed record TaylorCoefficient(int Coordinate, Monomial Power);

/// <summary>
/// A derivative of an unknown or of its conjugate, in the coefficient of one power of z and conj z in the equation of one w.
/// </summary>
internal sealed record TangencyTerm(int W, Monomial Power, bool IsConjugate, Monomial Derivative, Polynomial Coefficient);

/// <summary>
/// The tangency equations of the fields up to a weight, term by term. Each component is Σ z^α F_α(w), and on the model
/// F(u + i v) = Σ (i v)^γ ∂^γ F(u) / γ!. Of two conjugate powers of z and conj z, only the higher has its equation written.
/// </summary>
internal sealed class TangencyTerms
{
    private readonly CrModel _model; // in the chart's own coordinates
    private readonly int _weight;
    private readonly WorkContext _work;
    private readonly int[] _zWeights;
    private readonly Substitution _shifts; // u ↦ i v on the model
    private readonly Dictionary<int, Monomial[]> _derivatives = [];
    private readonly Dictionary<(int Coordinate, Monomial Derivative), Factor[]> _factors = [];

    public TangencyTerms(CrModel model, int weight, WorkContext work)
    {
        var chart = Chart.Identity(model.Chart.IsW, model.Chart.Parameters);
        (_model, _weight, _work) = (new(chart, model.Heights, model.Weights), weight, work);
        _zWeights = [.. chart.Conjugates.Select(v => chart.IsW[v % chart.Count] ? 0 : model.Weights[v % chart.Count])];
        UWeights = [.. model.Weights.Select((own, c) => chart.IsW[c] ? own : 0)];
        _shifts = new(w => _model.Restrict(Monomial.Of(w), work.Cancel) - Polynomial.Variable(w));
    }

    /// <summary>The weight of each w, and 0 for the other coordinates.</summary>
    public int[] UWeights { get; }

    /// <summary>The weight of the field z^α ∂, which an unknown multiplies.</summary>
    public int WeightOf(TaylorCoefficient unknown) => (int)unknown.Power.Weight(_zWeights) - _model.Weights[unknown.Coordinate];

    /// <summary>The derivatives of an unknown that a field up to the weight may have.</summary>
    public Monomial[] Derivatives(TaylorCoefficient unknown)
    {
        var most = _weight - WeightOf(unknown);
        return _derivatives.TryGetValue(most, out var known) ? known : _derivatives[most] = [.. UpTo(most, UWeights)];
    }

    public List<TangencyTerm> Of(TaylorCoefficient unknown) => Of(unknown, depth: int.MaxValue, heaviest: int.MaxValue);

    /// <summary>
    /// The unknowns that linear algebra alone, on the equations with constant coefficients, does not make zero. That leaves
    /// few: it is how the degree in z comes down.
    /// </summary>
    /// <remarks>The equations that are at most linear in conj z or in z are few and show most, so they go first.</remarks>
    public TaylorCoefficient[] Unknowns()
    {
        var chart = _model.Chart;
        List<TaylorCoefficient> unknowns =
        [
            .. from c in chart.Ws.Concat(chart.Zs)
               from power in UpTo(_model.Weights[c] + _weight, _zWeights[..chart.Count])
               select new TaylorCoefficient(c, power),
        ];

        // A zero unknown takes its derivatives along, which may show more to be zero.
        foreach (var depth in (int[])[0, 1, int.MaxValue])
            while (unknowns.Count > 0 && Zeros(unknowns, depth) is { Count: > 0 } zeros) unknowns.RemoveAll(zeros.Contains);
        return [.. unknowns];
    }

    private IEnumerable<Monomial> UpTo(int weight, int[] weights) =>
        Enumerable.Range(0, Math.Max(0, weight + 1)).SelectMany(part => WeightedMonomials.OfWeight(part, weights, _work.Cancel));

    // An equation with constant coefficients has terms of one weight, so those above the unknowns' own say nothing of them.
    private HashSet<TaylorCoefficient> Zeros(List<TaylorCoefficient> unknowns, int depth)
    {
        var heaviest = unknowns.Max(WeightOf);
        var terms = unknowns.ConvertAll(unknown => Of(unknown, depth, heaviest));
        var unusable = terms.SelectMany(own => own).Where(term => !term.Coefficient.IsConstant)
            .Select(term => (term.W, term.Power)).ToHashSet();
        var (rows, sum) = (new RealCoordinates([]), new VectorFieldBuilder(_work.Cancel));
        SparseVector Column(IEnumerable<TangencyTerm> jet, Gaussian unit)
        {
            foreach (var (w, power, isConjugate, _, coefficient) in jet.Where(term => !unusable.Contains((term.W, term.Power))))
                sum[w].Add(power, coefficient.ConstantTerm * (isConjugate ? unit.Conjugate() : unit));
            return rows.Of(sum.Build());
        }

        List<SparseVector> columns = [];
        List<TaylorCoefficient?> owners = []; // of the columns that are the values of unknowns, and not derivatives
        foreach (var (unknown, own) in unknowns.Zip(terms))
        {
            foreach (var jet in own.GroupBy(term => term.Derivative))
            {
                columns.AddRange(RealCoordinates.Units.Select(unit => Column(jet, unit)));
                owners.Add(jet.Key.IsOne ? unknown : null);
            }
        }

        var free = Kernel.OfColumns(columns, _work).SelectMany(solution => solution.Entries, (_, part) => owners[part.Index / 2]);
        return [.. owners.Except(free).OfType<TaylorCoefficient>()];
    }

    /// <summary>The terms in the equations up to a weight whose degree in z, or in conj z, is at most a depth.</summary>
    private List<TangencyTerm> Of(TaylorCoefficient unknown, int depth, int heaviest)
    {
        _work.ThrowIfCancelled();
        var (weight, conjugates) = ((int)unknown.Power.Weight(_zWeights), _model.Chart.Conjugates);
        List<TangencyTerm> terms = [];
        foreach (var derivative in Derivatives(unknown))
        {
            foreach (var factor in Factors(unknown.Coordinate, derivative))
            {
                var degree = unknown.Power.Degree + factor.Power.Degree - factor.ConjugateDegree;
                if (weight + factor.Weight > heaviest || Math.Min(degree, factor.ConjugateDegree) > depth) continue;
                var power = unknown.Power * factor.Power;
                var conjugate = power.Rename(conjugates);
                var order = power.CompareTo(conjugate);
                if (order >= 0) terms.Add(new(factor.W, power, IsConjugate: false, derivative, factor.Coefficient));
                if (order <= 0) terms.Add(new(factor.W, conjugate, IsConjugate: true, derivative, factor.Mirrored));
            }
        }

        return terms;
    }

    /// <summary>What multiplies z^α ∂^γ F_α in the equations. It is the same for every α.</summary>
    private Factor[] Factors(int coordinate, Monomial derivative)
    {
        if (_factors.TryGetValue((coordinate, derivative), out var known)) return known;
        var (chart, cancel, factorial) = (_model.Chart, _work.Cancel, Rational.One);
        foreach (var (_, order) in derivative)
            for (var i = 2; i <= order; i++) factorial *= i;
        var taylor = _shifts.Apply(derivative, cancel) * factorial.Inverse();
        return _factors[(coordinate, derivative)] =
        [
            .. from w in chart.Ws
               let product = new VectorField(_model.Conormal(w, cancel))[coordinate].Times(taylor, cancel)
               from part in product.Collect(variable => _zWeights[variable] > 0)
               select new Factor(
                   w, part.Key, part.Value, -part.Value.Conjugate(chart.Conjugates),
                   Weight: (int)part.Key.Weight(_zWeights) - _model.Weights[w],
                   ConjugateDegree: part.Key.Keep(variable => variable >= chart.Count).Degree),
        ];
    }

    /// <summary>A term in the equation of a w. Its mirror image, minus its conjugate, multiplies the conjugate unknown.</summary>
    private sealed record Factor(
        int W, Monomial Power, Polynomial Coefficient, Polynomial Mirrored, int Weight, int ConjugateDegree);
}
