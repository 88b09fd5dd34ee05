using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>The identities of one weight and one degree, which hold no word of another degree.</summary>
/// <param name="Width">How many unknowns and basis words have that degree.</param>
/// <param name="Laws">
/// For each identity, a relator r for [r, w] = 0, or the complement of a generator x for [x, w] = −[w, x].
/// </param>
/// <param name="Elements">For each identity, its word w.</param>
internal sealed record Block(int Width, int[] Laws, int[] Elements)
{
    // Setting up an identity takes about as long as handling this many of its terms.
    private const int Overhead = 8;

    public long Cost => Laws.Length * (long)(Overhead + Width);
}

/// <summary>
/// Some blocks of identities of the weight after a level, where <see cref="Unknowns{T}"/> numbers the unknowns.
/// </summary>
internal sealed record JacobiBatch<T>(Shared<Level<T>> Top, int Weight, Block[] Blocks) where T : struct, IScalar<T>
{
    public const long Budget = 400_000;

    public bool IsSmall => Blocks.Sum(block => block.Cost) < Budget / 10;

    /// <summary>The identities, solved for as many unknowns and then as many basis words as they allow.</summary>
    public Rule<T>[] Solve(WorkContext work)
    {
        var algebra = Top.Value.Algebra;
        var unknowns = new Unknowns<T>(algebra, Weight);
        var action = new AdjointAction<T>(algebra, unknowns.Shifts, unknowns.End, work.Cancel);
        var rules = new Rewriting<T>(unknowns.End, word => word < algebra.Words.Length ? algebra.Words[word].Weight : Weight);
        List<Combination<T>> postponed = [];
        foreach (var (width, laws, elements) in Blocks)
        {
            var fullRank = rules.Count + width;
            for (var i = 0; i < laws.Length && rules.Count < fullRank; i++)
            {
                work.ThrowIfCancelled();
                var relation = laws[i] >= 0
                    ? action.Relator(algebra.Presentation.Relators[laws[i]], elements[i])
                    : action.Symmetrised(~laws[i], elements[i]);
                if (!rules.TryImpose(relation)) postponed.Add(relation);
            }

            foreach (var relation in postponed) rules.Impose(relation);
            postponed.Clear();
            action.Forget();
        }

        return rules.Rules;
    }
}
