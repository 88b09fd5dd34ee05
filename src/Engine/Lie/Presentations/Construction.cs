using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>Builds the algebra of a presentation weight by weight (Gerdt, Robuk and Severyanov 1994).</summary>
/// <remarks>
/// Only the action of the generators is unknown. The paper's Theorem 1 keeps the Jacobi identities that hold a generator;
/// here those that define the action of longer words are true by construction, and two kinds are left: [r, w] = 0 for each
/// relator r, and [x, w] = −[w, x] for each generator x. The first makes the span of the words a module of the algebra.
/// The elements u with [u, w] = −[w, u] for all w then form a submodule, which by the second holds the generators.
/// </remarks>
internal sealed class Construction<T>(Presentation<T> presentation, WorkContext work) where T : struct, IScalar<T>
{
    private readonly int[] _generatorWeights = [.. presentation.Weights.Distinct()];
    private readonly int[] _relatorWeights = [.. presentation.Relators.Select(presentation.WeightOf).Distinct()];
    private Shared<Level<T>> _top = Level<T>.Vacuum(presentation);

    public PartialAlgebra<T> Algebra => _top.Value.Algebra;

    /// <summary>
    /// The next weight with an unknown or an identity. With none, the algebra is proved finite, and this is it.
    /// </summary>
    public int? NextWeight => Algebra.NextWeight(_generatorWeights.Concat(_relatorWeights));

    /// <summary>
    /// Goes on up to a weight while there is room. Once no unknown is left, the last identities are all checked.
    /// </summary>
    /// <param name="maxWeight">The last weight.</param>
    /// <param name="hasRoom">Whether to go on.</param>
    /// <param name="largestTable">
    /// Above this dimension only the words of the last weight are wanted. Its images would be most of the algebra.
    /// </param>
    public void Advance(int maxWeight, Func<PartialAlgebra<T>, bool> hasRoom, int largestTable = int.MaxValue)
    {
        while (NextWeight is { } weight
            && (Algebra.NextWeight(_generatorWeights) is null || (weight <= maxWeight && hasRoom(Algebra))))
        {
            work.Phase = $"weight {weight}";
            var (unknowns, known) = (new Unknowns<T>(Algebra, weight), Algebra.Words.Length);

            // An item sets up arrays over all unknowns, so it needs work in proportion.
            var batches = Batches.Cut(unknowns.Blocks(), block => block.Cost, JacobiBatch<T>.Budget + unknowns.End);
            var isLast = weight == maxWeight && Algebra.Dimension > largestTable && IsPlain(weight) && !T.HasParameters;
            var rules = T.Check(batches.Select(blocks => new JacobiBatch<T>(_top, weight, blocks, isLast)), work);
            _top = new(new(_top.Value.Presentation, _top, weight, rules));
            Rule<T>[] late = [.. rules.Where(some => some.Words.AsSpan().ContainsAnyInRange(0, known - 1))
                .SelectMany(some => some.Rules(word => word)).Where(rule => rule.Word < known)];
            if (late.Length > 0) Substitute(Consequences(late));
        }
    }

    /// <summary>Whether a weight holds no generator, whose value would be needed, and relates no lighter words.</summary>
    private bool IsPlain(int weight) => !_generatorWeights.Contains(weight) && presentation.IsHomogeneous;

    /// <summary>Relations among the basis words (the paper's reciprocal phrases), with their brackets with generators.</summary>
    private Rewriting<T> Consequences(Rule<T>[] late)
    {
        var (algebra, sum) = (Algebra, T.NewSummation(Algebra.Words.Length));
        var rules = new Rewriting<T>(algebra.Words.Length, word => algebra.Words[word].Weight, sum);
        Combination<T> Relation(Rule<T> rule, Func<int, Combination<T>> map)
        {
            sum.Add(map(rule.Word), -T.One);
            foreach (var (word, scalar) in rule.Value.Terms) sum.Add(map(word), scalar);
            return sum.Since(0);
        }

        var pending = new Queue<Combination<T>>(late.Select(rule => Relation(rule, Combination<T>.Unit)));
        while (pending.TryDequeue(out var relation))
        {
            work.ThrowIfCancelled();
            if (rules.Impose(relation) is not { } rule) continue;
            for (var x = 0; x < presentation.Generators; x++)
                if (algebra.Image(x, rule.Word) is not null) pending.Enqueue(Relation(rule, word => algebra.Image(x, word)!));
        }

        return rules;
    }

    /// <summary>Rewrites the levels from the lightest replaced word up. No identity has to be checked again.</summary>
    private void Substitute(Rewriting<T> rules)
    {
        var algebra = Algebra;
        var lightest = algebra.Words[algebra.Basis().First(rules.Replaces)].Weight;
        _top = algebra.LevelFrom(lightest).Below!;
        foreach (var level in algebra.Levels.Where(level => level.Weight >= lightest))
        {
            work.ThrowIfCancelled();
            var first = algebra.WordsOfWeight(level.Weight).First;
            bool[] inBasis = [.. level.InBasis.Select((was, i) => was && !rules.Replaces(first + i))];
            Combination<T>[] images = [.. level.Images!.All.Select(rules.Reduce)];
            _top = new(new(level.Presentation, _top, level.Weight, [], new(level.Words, inBasis, images)));
        }
    }
}
