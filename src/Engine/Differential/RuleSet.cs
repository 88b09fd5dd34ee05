using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

/// <summary>Ritt's reduction by some rules. Any number of threads may reduce while none adds.</summary>
internal sealed class RuleSet
{
    private readonly List<Rule>?[] _byUnknown; // each list by ascending size, since the first rule that applies is used

    public RuleSet(JetSpace space, IEnumerable<Rule> rules)
    {
        (Space, _byUnknown) = (space, new List<Rule>?[space.Unknowns]);
        foreach (var rule in rules) Add(rule);
    }

    public JetSpace Space { get; }

    public void Add(Rule rule)
    {
        var rules = _byUnknown[rule.Leader.Unknown] ??= [];
        rules.Insert(rules.FindLastIndex(other => other.Form.Size <= rule.Form.Size) + 1, rule);
    }

    /// <summary>The rule that rewrites a jet; null if the jet is parametric.</summary>
    public Rule? RuleFor(Jet jet)
    {
        foreach (var rule in _byUnknown[jet.Unknown] ?? [])
            if (rule.Leader.Divides(jet)) return rule;
        return null;
    }

    /// <summary>The parametric jets up to an order, by ascending order and then from the highest rank down.</summary>
    public IEnumerable<Jet> ParametricJets(int maxOrder = int.MaxValue)
    {
        var level = Enumerable.Range(0, Space.Unknowns).Select(unknown => Space.Jet(unknown));
        for (var order = 0; order <= maxOrder; order++)
        {
            Jet[] parametric = [.. level.Distinct().Where(jet => RuleFor(jet) is null).Order(Space.Descending)];
            if (parametric.Length == 0) break;
            foreach (var jet in parametric) yield return jet;
            level = parametric.SelectMany(jet => Enumerable.Range(0, Space.Variables).Select(jet.Raise));
        }
    }

    public bool Reduces(ReadOnlySpan<(Jet Jet, RationalFunction Coefficient)> terms)
    {
        foreach (var (jet, _) in terms)
            if (RuleFor(jet) is not null) return true;
        return false;
    }

    /// <summary>The full remainder: no rule applies to any of its terms.</summary>
    public LinearForm Remainder(LinearForm form, CancellationToken cancel) => Remainder(form, LinearForm.Zero, cancel);

    /// <summary>The full remainder of a difference, such as a Δ-polynomial.</summary>
    public LinearForm Remainder(LinearForm left, LinearForm right, CancellationToken cancel)
    {
        if (right.IsZero && !Reduces(left.Terms)) return left;
        var sum = new FormBuilder(Space).Add(left.Terms, RationalFunction.One).Add(right.Terms, -RationalFunction.One);
        List<(Jet, RationalFunction)> remainder = [];
        while (sum.TakeHighest() is var (jet, coefficient))
        {
            cancel.ThrowIfCancellationRequested();
            if (RuleFor(jet) is { } rule) sum.Add(rule.ProlongTo(jet, Space).Terms.AsSpan(1), -coefficient);
            else remainder.Add((jet, coefficient));
        }

        return new([.. remainder]);
    }

    /// <summary>The form with every term but its leader reduced.</summary>
    public LinearForm ReduceTail(LinearForm form, CancellationToken cancel) =>
        new([form.Terms[0], .. Remainder(new(form.Terms[1..]), cancel).Terms]);
}
