using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Differential;

/// <summary>
/// Completes a linear system: the LRG algorithm of Sabzevari, Hashemi, M.-Alizadeh and Merker (2014), for any coefficients.
/// As printed it pairs no equation with a conjugate, and misses consequences. Here the conjugate of each new rule joins the
/// equations, so the basis and its conjugates are reduced by and paired with each other.
/// </summary>
/// <remarks>
/// The cost lies in the growth of coefficients, and the final basis is often far smaller than those on the way. So
/// equations and pairs are taken by <see cref="Level"/>: a short equation is differentiated before a long one is used.
/// </remarks>
internal sealed class Completion
{
    private const int GrowthByDerivative = 4;
    private const int SizeOfLargeCoefficient = 300;

    private readonly JetSpace _space;
    private readonly WorkContext _work;
    private readonly bool _maySkip;
    private readonly PairQueue _pairs = new(productCriterion: false);
    private readonly List<Shared<Rule>> _rules = [];
    private readonly SortedDictionary<int, List<LinearForm>> _waiting = [];
    private readonly List<Polynomial[]> _assumptions = [];
    private bool _hasSkipped;

    private Completion(JetSpace space, WorkContext work, bool maySkip) => (_space, _work, _maySkip) = (space, work, maySkip);

    private IEnumerable<int> Active => Enumerable.Range(0, _rules.Count).Where(rule => !_pairs.IsSuperseded(rule));

    /// <summary>The reduced basis of a system.</summary>
    /// <param name="space">The field and the ranking.</param>
    /// <param name="equations">Forms of that space, each of which is zero.</param>
    /// <param name="work">Where the reductions run.</param>
    /// <param name="certify">Whether to prove a large basis with constant coefficients too. Any other is always proved.</param>
    /// <exception cref="UndecidableException">It is not known for which values of the parameters an initial vanishes.</exception>
    public static DifferentialBasis Of(JetSpace space, IEnumerable<LinearForm> equations, WorkContext work, bool certify)
    {
        LinearForm[] system = [.. equations];
        return ConstantCoefficients.Apply(space, system)
            ? ConstantCoefficients.Complete(space, system, work, certify)
            : ByDeltas(space, system, work);
    }

    /// <summary>The reduced basis by Ritt's reduction of Δ-polynomials, whatever the coefficients are.</summary>
    public static DifferentialBasis ByDeltas(JetSpace space, LinearForm[] equations, WorkContext work)
    {
        var search = new Completion(space, work, maySkip: true);
        var basis = search.Run(equations);
        if (search._hasSkipped)
        {
            // The rules are exact consequences. They are all, if the equations and their own Δ-polynomials reduce to zero.
            var proof = new Completion(space, work, maySkip: false);
            Array.ForEach(basis, proof.Adjoin);
            basis = proof.Run(equations);
            search._assumptions.AddRange(proof._assumptions);
        }

        return new(space, Array.ConvertAll(basis, rule => rule.Form), [.. search._assumptions], IsProved: true);
    }

    /// <summary>
    /// The order of a nonzero form, plus one for each factor of four in its size: about what one derivative adds.
    /// </summary>
    public static int Level(LinearForm form) => form.Order + (int)Math.Log(form.Size + 0.5, GrowthByDerivative);

    private static bool IsSwelling(Stage stage) =>
        stage.Rules.Any(rule => rule.Value.Form.Terms.Any(term => term.Coefficient.Size > SizeOfLargeCoefficient));

    private Rule[] Run(LinearForm[] equations)
    {
        Wait(equations);
        var stage = CurrentStage();
        var mayGuess = _maySkip && RankBound.Applies(_space.Field, equations);
        while (_waiting.Count + _pairs.Count > 0)
        {
            _work.ThrowIfCancelled();
            if (mayGuess && IsSwelling(stage.Value))
            {
                mayGuess = false;
                if (Guess(equations) is { } basis) return basis;
            }

            _work.Phase =
                $"{(_maySkip ? "completing" : "verifying")}: {stage.Value.Rules.Length} equations, {_pairs.Count} pairs";
            if (_pairs.Count > 0 && (_waiting.Count == 0 || _pairs.LowestDegree <= _waiting.Keys.First()))
                ReduceLowestPairs(stage);
            else if (SolveLowestEquations(stage)) stage = Interreduce();
        }

        return [.. stage.Value.Rules.Select(rule => rule.Value).OrderByDescending(rule => rule.Leader, _space.Descending)];
    }

    /// <summary>
    /// The basis of the system with some guessed equations added, if those have cost no solution. They can only lower the
    /// dimension, so they have not if it still meets the upper bound.
    /// </summary>
    private Rule[]? Guess(LinearForm[] equations)
    {
        _work.Phase = "bounding the dimension modulo a prime";
        if (_work.Run(new RankBound(_space, equations)) is not { Guesses.Length: > 0 } bound) return null;
        var rules = new Completion(_space, _work, maySkip: false).Run([.. bound.Guesses, .. equations]);
        if (new RuleSet(_space, rules).ParametricJets().Take(bound.Dimension + 1).Count() != bound.Dimension) return null;
        _hasSkipped = false;
        return rules;
    }

    private void ReduceLowestPairs(Shared<Stage> stage)
    {
        var deltas = _pairs.TakeLowestDegree()
            .Select(pair =>
                new Delta(_rules[pair.First], _rules[pair.Second], new(_rules[pair.First].Value.Leader.Unknown, pair.Lcm)));
        var batches = Batches.Cut(deltas, delta => delta.Size, Stage.BatchSize);
        var remainders = _work.RunAll(batches.Select(batch => new ReduceDeltas(stage, batch)))
            .SelectMany(batch => batch).ToList();
        _hasSkipped |= remainders.Contains(null);
        Wait(remainders.OfType<LinearForm>());
    }

    /// <summary>Returns whether the basis has grown.</summary>
    private bool SolveLowestEquations(Shared<Stage> stage)
    {
        var (level, equations) = _waiting.First();
        _waiting.Remove(level);
        var found = _work.Run(new SolveForLeaders(stage, [.. equations.OrderBy(equation => equation.Size)], level));
        _assumptions.AddRange(found.Assumptions);
        _hasSkipped |= found.HasSkipped;
        Wait(found.Postponed);
        Array.ForEach(found.Solved, Adjoin);
        return found.Solved.Length > 0;
    }

    private void Adjoin(Rule rule)
    {
        _rules.Add(new(rule));
        _pairs.Add(rule.Leader.Unknown, rule.Leader.Orders, Level(rule.Form));
        if (_space.Conjugates is not null) Wait([_space.Conjugate(rule.Form)]);
    }

    // A rule keeps its leader, so its pairs stand, and those that have been reduced stay so.
    private Shared<Stage> Interreduce()
    {
        var stage = CurrentStage();
        var stale = Active.Where(rule => stage.Value.Set.Reduces(_rules[rule].Value.Form.Terms.AsSpan(1))).ToArray();
        if (stale.Length == 0) return stage;
        var batches = Batches.Cut(stale.Select(rule => _rules[rule]), rule => rule.Value.Form.Size, Stage.BatchSize);
        var reduced = _work.RunAll(batches.Select(batch => new ReduceTails(stage, batch))).SelectMany(batch => batch);
        foreach (var (number, rule) in stale.Zip(reduced)) _rules[number] = new(rule);
        return CurrentStage();
    }

    private Shared<Stage> CurrentStage() => new(new(_space, [.. Active.Select(rule => _rules[rule])], _maySkip));

    private void Wait(IEnumerable<LinearForm> equations)
    {
        foreach (var equation in equations.Where(equation => !equation.IsZero))
        {
            var level = Level(equation);
            if (!_waiting.TryAdd(level, [equation])) _waiting[level].Add(equation);
        }
    }
}
