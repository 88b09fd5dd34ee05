using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>The basis at one step of a completion. Each rule is a shared piece of its own, so a worker fetches it once.</summary>
/// <param name="Space">The field and the ranking.</param>
/// <param name="Rules">Those whose leaders are minimal.</param>
/// <param name="MaySkip">Whether to drop a large form unreduced when its modular image reduces to zero.</param>
internal sealed record Stage(JetSpace Space, Shared<Rule>[] Rules, bool MaySkip)
{
    /// <summary>
    /// The sizes of forms that make a batch worth a round trip. A reduction takes some microseconds for each unit.
    /// </summary>
    public const long BatchSize = 3000;

    public const long SmallSize = BatchSize / 5;

    private const long SizeWorthAnImage = 200;

    private RuleSet? _set;

    public RuleSet Set => _set ??= NewSet();

    public RuleSet NewSet() => new(Space, Rules.Select(rule => rule.Value));

    /// <summary>The remainder of a difference; null if it was skipped.</summary>
    public LinearForm? Remainder(LinearForm left, LinearForm right, RuleSet rules, CancellationToken cancel) =>
        MaySkip && left.Size + right.Size >= SizeWorthAnImage && ModularImage.Vanishes(left, right, rules, cancel)
            ? null
            : rules.Remainder(left, right, cancel);
}

/// <summary>Two rules, and the least common derivative of their leaders.</summary>
internal sealed record Delta(Shared<Rule> First, Shared<Rule> Second, Jet Common)
{
    public long Size => First.Value.Form.Size + Second.Value.Form.Size;
}

/// <summary>The remainder of each Δ-polynomial; null for one that was skipped.</summary>
[WorkKind("pde.deltas")]
internal sealed record ReduceDeltas(Shared<Stage> Basis, Delta[] Deltas) : WorkItem<LinearForm?[]>
{
    public override bool IsSmall => Deltas.Sum(delta => delta.Size) < Stage.SmallSize;

    public override LinearForm?[] Run(WorkContext work)
    {
        var stage = Basis.Value;
        LinearForm Prolonged(Shared<Rule> rule, Delta delta) => rule.Value.ProlongTo(delta.Common, stage.Space);
        return Array.ConvertAll(Deltas, delta =>
            stage.Remainder(Prolonged(delta.First, delta), Prolonged(delta.Second, delta), stage.Set, work.Cancel));
    }
}

/// <summary>Some rules with their tails reduced.</summary>
[WorkKind("pde.tails")]
internal sealed record ReduceTails(Shared<Stage> Basis, Shared<Rule>[] Rules) : WorkItem<Rule[]>
{
    public override bool IsSmall => Rules.Sum(rule => rule.Value.Form.Size) < Stage.SmallSize;

    public override Rule[] Run(WorkContext work) =>
        Array.ConvertAll(Rules, rule => new Rule(Basis.Value.Set.ReduceTail(rule.Value.Form, work.Cancel)));
}

/// <summary>
/// Reduces some equations in turn, each by the basis and by those before it, and solves each for its leader. One that
/// grows past the given level is put off: simpler consequences may yet shrink it, or make it needless.
/// </summary>
[WorkKind("pde.solve")]
internal sealed record SolveForLeaders(Shared<Stage> Basis, LinearForm[] Equations, int Level) : WorkItem<SolveForLeaders.Result>
{
    public override bool IsSmall => Equations.Sum(equation => equation.Size) < Stage.BatchSize;

    public override Result Run(WorkContext work)
    {
        var (space, rules) = (Basis.Value.Space, Basis.Value.NewSet());
        var (solved, postponed, assumptions, hasSkipped) =
            (new List<Rule>(), new List<LinearForm>(), new List<Polynomial[]>(), false);
        foreach (var equation in Equations)
        {
            var remainder = Basis.Value.Remainder(equation, LinearForm.Zero, rules, work.Cancel);
            hasSkipped |= remainder is null;
            if (remainder is null || remainder.IsZero) continue;
            if (Completion.Level(remainder) > Level)
            {
                postponed.Add(remainder);
                continue;
            }

            assumptions.AddRange(space.Field.NonzeroConditions(remainder.Initial));
            solved.Add(new(space.Monic(remainder)));
            rules.Add(solved[^1]);
        }

        return new([.. solved], [.. postponed], [.. assumptions], hasSkipped);
    }

    public sealed record Result(Rule[] Solved, LinearForm[] Postponed, Polynomial[][] Assumptions, bool HasSkipped);
}
