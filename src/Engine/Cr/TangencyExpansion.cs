using System.Runtime.InteropServices;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// The linear system of the paper's Theorem 4.1, up to a weight. Each coefficient of z^α conj(z)^β in a tangency equation is a
/// linear equation for the <see cref="TaylorCoefficient"/>s and their conjugates, as functions of u. The derivatives that only
/// a heavier field has are set to zero, which makes the system finite. Its solutions are exactly the automorphisms up to that
/// weight.
/// </summary>
internal sealed class TangencyExpansion
{
    private readonly int[] _ws;
    private readonly int _weight;
    private readonly TangencyTerms _terms;
    private readonly int[] _symbols; // of each u and each parameter, in the field
    private readonly Dictionary<Polynomial, RationalFunction> _elements = [];

    public TangencyExpansion(CrModel model, int weight, WorkContext work)
    {
        (_ws, _weight, _terms) = (model.Chart.Ws, weight, new(model, weight, work));
        int[] parameters = [.. Enumerable.Range(0, model.Chart.Parameters)];
        Variables = [.. _ws, .. parameters];
        _symbols = [.. Enumerable.Range(0, model.Chart.Count).Select(c => Array.IndexOf(Variables, c))];
        Unknowns = _terms.Unknowns();
        var field = DifferentialField.Of([.. _ws.Select(w => $"u{w}")], [.. parameters.Select(p => $"p{p}")]);
        int[] conjugates = [.. Enumerable.Range(0, 2 * Unknowns.Length).Select(unknown => unknown ^ 1)];
        Space = new(field, TermOrder.Orderly(field.Variables, conjugates.Length), conjugates);
        Equations = [.. Forms(work.Cancel).Distinct(), .. Unknowns.SelectMany(Cutoff)];
    }

    /// <summary>Unknown 2i of the space is the i-th of these, and 2i + 1 is its conjugate.</summary>
    public TaylorCoefficient[] Unknowns { get; }

    /// <summary>The variable of the chart that each symbol of the field stands for.</summary>
    public int[] Variables { get; }

    public JetSpace Space { get; }

    /// <summary>One of each pair of conjugate equations.</summary>
    public LinearForm[] Equations { get; }

    /// <summary>The monomials in u that an unknown may have in a field of a given weight.</summary>
    public List<Monomial> MonomialsOf(TaylorCoefficient unknown, int weight, CancellationToken cancel) =>
        WeightedMonomials.OfWeight(weight - _terms.WeightOf(unknown), _terms.UWeights, cancel);

    /// <summary>The least derivatives of an unknown that are too heavy.</summary>
    private IEnumerable<LinearForm> Cutoff(TaylorCoefficient unknown, int number)
    {
        var (weights, most) = (_terms.UWeights, _weight - _terms.WeightOf(unknown));
        return _terms.Derivatives(unknown).SelectMany(kept => _ws.Select(w => kept * Monomial.Of(w))).Distinct()
            .Where(heavy => heavy.Weight(weights) is var weight && weight > most
                && _ws.All(w => heavy.Exponent(w) == 0 || weight - weights[w] <= most))
            .Select(heavy => new LinearForm([(JetOf(2 * number, heavy), RationalFunction.One)]));
    }

    private Jet JetOf(int unknown, Monomial derivative) => new(unknown, Array.ConvertAll(_ws, derivative.Exponent));

    private IEnumerable<LinearForm> Forms(CancellationToken cancel)
    {
        Dictionary<(int W, Monomial Power), List<(Jet, Polynomial)>> rows = [];
        Dictionary<(int, Monomial), Jet> jets = [];
        foreach (var (number, unknown) in Unknowns.Index())
        {
            foreach (var (w, power, isConjugate, derivative, coefficient) in _terms.Of(unknown))
            {
                var own = 2 * number + (isConjugate ? 1 : 0);
                var jet = CollectionsMarshal.GetValueRefOrAddDefault(jets, (own, derivative), out _) ??= JetOf(own, derivative);
                (CollectionsMarshal.GetValueRefOrAddDefault(rows, (w, power), out _) ??= []).Add((jet, coefficient));
            }
        }

        return rows.OrderBy(row => row.Key.W).ThenBy(row => row.Key.Power).Select(row => Form(row.Value, cancel));
    }

    /// <summary>The form with some distinct jets. It is made monic, unless that would divide by a parameter.</summary>
    private LinearForm Form(List<(Jet Jet, Polynomial Coefficient)> terms, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        terms.Sort((x, y) => Space.Descending.Compare(x.Jet, y.Jet));
        var scale = terms[0].Coefficient.Terms[0].Coefficient.Inverse();
        var form = new LinearForm([.. terms.Select(term => (term.Jet, Element(term.Coefficient * scale)))]);
        return Space.Field.DependsOnParameters(form.Initial) ? form : Space.Monic(form);
    }

    private RationalFunction Element(Polynomial coefficient) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_elements, coefficient, out _) ??=
            Space.Field.Element(coefficient.Rename(_symbols));
}
