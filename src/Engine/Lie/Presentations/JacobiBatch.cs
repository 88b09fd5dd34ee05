using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>The identities of one weight and one degree, which hold no word of another degree.</summary>
/// <param name="Width">How many unknowns and basis words have that degree.</param>
/// <param name="Count">How many identities there are.</param>
/// <param name="Laws">
/// For each run of identities, a relator r for [r, w] = 0, or the complement of a generator x for [x, w] = −[w, x].
/// </param>
/// <param name="Classes">For each run, the number of the class of its words w, among those of their weight.</param>
internal sealed record Block(int Width, int Count, int[] Laws, int[] Classes)
{
    // Setting up an identity takes about as long as handling this many of its terms.
    private const int Overhead = 8;

    public long Cost => Count * (long)(Overhead + Width);
}

/// <summary>
/// Some blocks of identities of the weight after a level, where <see cref="Unknowns{T}"/> numbers the unknowns.
/// For the last weight of a run it is enough to say which of them the rules replace.
/// </summary>
internal sealed record JacobiBatch<T>(Shared<Level<T>> Top, int Weight, Block[] Blocks, bool IsLast)
    where T : struct, IScalar<T>
{
    public const long Budget = 400_000;

    public bool IsSmall => Blocks.Sum(block => block.Cost) < Budget / 10;

    /// <summary>In a wide block, the rules that reduce each term of an identity grow long too.</summary>
    public long Cost => Blocks.Sum(block => block.Cost * block.Width);

    /// <summary>The identities, solved for as many unknowns and then as many basis words as they allow.</summary>
    public RuleSet<T> Solve(WorkContext work)
    {
        var algebra = Top.Value.Algebra;
        var unknowns = new Unknowns<T>(algebra, Weight);
        int WeightOf(int word) => word < algebra.Words.Length ? algebra.Words[word].Weight : Weight;
        var sum = Summation<T>.Borrow(unknowns.End);
        var action = new AdjointAction<T>(algebra, unknowns.Shifts, sum, work.Cancel);
        var rules = new Rewriting<T>(unknowns.End, WeightOf, sum);
        List<Combination<T>> postponed = [];
        List<int[]> solved = [];
        foreach (var block in Blocks)
        {
            var earlier = rules.Count;
            foreach (var (law, element) in unknowns.Identities(block))
            {
                if (rules.Count >= earlier + block.Width) break;
                work.ThrowIfCancelled();
                var relation = law >= 0
                    ? action.Relator(algebra.Presentation.Relators[law], element)
                    : action.Symmetrised(~law, element);
                if (!rules.TryImpose(relation)) postponed.Add(relation);
            }

            foreach (var relation in postponed) rules.Impose(relation);
            postponed.Clear();
            action.Forget();
            if (rules.Count > earlier) solved.Add([.. rules.Solved.Skip(earlier)]);
        }

        Rule<T>[] Rules(int[] words) => Array.ConvertAll(words, word => new Rule<T>(word, rules.ValueOf(word)));
        var found = IsLast ? new([.. rules.Solved], null, 0) : RuleSet<T>.Of([.. solved.Select(Rules)], unknowns.End);
        sum.GiveBack();
        return found;
    }
}
