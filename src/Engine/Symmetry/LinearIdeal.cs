using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Symmetry;

/// <summary>
/// The Gröbner basis of a growing ideal of linear forms in numbered unknowns, for the lexicographic order with the first
/// unknown highest: an echelon form. It is the differential engine's reduction with no variable to differentiate by, so
/// the coefficients may hold parameters, roots and functions alike.
/// </summary>
internal sealed class LinearIdeal
{
    private readonly JetSpace _space;
    private readonly RuleSet _rules;
    private readonly CancellationToken _cancel;
    private readonly SortedDictionary<int, LinearForm> _byLeader = [];
    private readonly List<RationalFunction> _pivots = [];

    public LinearIdeal(DifferentialField field, int unknowns, CancellationToken cancel)
    {
        (_space, _cancel) = (new(field, TermOrder.Orderly(0, unknowns)), cancel);
        _rules = new(_space, []);
    }

    /// <summary>What was divided by. The basis is right for all parameters at which none of them vanishes.</summary>
    public IReadOnlyList<RationalFunction> Pivots => _pivots;

    public bool IsLeader(int unknown) => _byLeader.ContainsKey(unknown);

    public LinearForm Remainder(IEnumerable<(int Unknown, RationalFunction Coefficient)> terms) =>
        _rules.Remainder(_space.Form(terms.Select(term => (_space.Jet(term.Unknown), term.Coefficient))), _cancel);

    /// <summary>Adjoins a nonzero remainder.</summary>
    public void Add(LinearForm remainder)
    {
        _pivots.Add(remainder.Initial);
        _rules.Add(new(_byLeader[remainder.Leader.Unknown] = _space.Monic(remainder)));
    }

    /// <summary>Adjoins any forms. Those that lead with a number go first, so that little is assumed.</summary>
    public void AddAll(IEnumerable<IEnumerable<(int Unknown, RationalFunction Coefficient)>> forms)
    {
        List<LinearForm> pending = [.. forms.Select(Remainder).OrderBy(form => form.Terms.Length)];
        for (var mayDivide = false; pending.Count > 0;)
        {
            var (known, postponed) = (_pivots.Count, new List<LinearForm>());
            foreach (var form in pending)
            {
                if (_rules.Remainder(form, _cancel) is not { IsZero: false } remainder) continue;
                if (mayDivide || remainder.Initial.IsRational) Add(remainder);
                else postponed.Add(remainder);
            }

            (mayDivide, pending) = (known == _pivots.Count, [.. postponed.OrderBy(form => (form.Initial.Size, form.Size))]);
        }
    }

    /// <summary>A basis of the common zeros. Each is 1 at its last unknown, and 0 at the last unknowns of the others.</summary>
    public IEnumerable<(int Unknown, RationalFunction Value)[]> Zeros()
    {
        var reduced = new RuleSet(_space, []);
        List<(int Free, int Leader, RationalFunction Value)> entries = [];
        foreach (var (leader, form) in _byLeader.Reverse())
        {
            var rule = new Rule(reduced.ReduceTail(form, _cancel));
            reduced.Add(rule);
            entries.AddRange(rule.Form.Terms.Skip(1).Select(term => (term.Jet.Unknown, leader, -term.Coefficient)));
        }

        var byFree = entries.ToLookup(entry => entry.Free, entry => (entry.Leader, entry.Value));
        return Enumerable.Range(0, _space.Unknowns).Where(unknown => !IsLeader(unknown))
            .Select(free => byFree[free].Append((free, RationalFunction.One)).ToArray());
    }
}
