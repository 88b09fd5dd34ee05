using System.Collections.Concurrent;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>The members of a <see cref="Level{T}"/> that does not follow from its rules.</summary>
internal sealed record LevelContents<T>(Word[] Words, bool[] InBasis, Combination<T>[] Images) where T : struct, IScalar<T>;

/// <summary>
/// What one weight adds to an algebra under construction. The level of weight 0 holds only the vacuum: a formal word
/// that each generator takes to its own value, so that generators and brackets are found in one way.
/// </summary>
/// <remarks>A level travels as its rules. Each process works out as much of the rest as it needs.</remarks>
/// <param name="Presentation">What is being constructed. The words of the levels are numbered after its own.</param>
/// <param name="Below">The levels so far. A level's hash covers them, so what it caches stays right.</param>
/// <param name="Weight">The weight of its words.</param>
/// <param name="Rules">All that the identities of this weight give.</param>
/// <param name="Given">In their place, for the vacuum and for a level that a late relation has rewritten.</param>
internal sealed record Level<T>(
    Shared<Presentation<T>> Presentation, Shared<Level<T>>? Below, int Weight, RuleSet<T>[] Rules, LevelContents<T>? Given = null)
    where T : struct, IScalar<T>
{
    private PartialAlgebra<T>? _algebra;
    private ConcurrentDictionary<long, Combination<T>>? _brackets;
    private Images<T>? _images;

    /// <summary>Each is a generator, or the bracket of one with a word of a lower level.</summary>
    public Word[] Words => field ??= Given?.Words ?? Unknowns.Words(Rules);

    /// <summary>False for a word that a late relation has replaced. It stays as a part of longer words.</summary>
    public bool[] InBasis => field ??= Given?.InBasis ?? [.. Enumerable.Repeat(true, Words.Length)];

    /// <summary>Where the rules came without their values, these are known only if no word is left.</summary>
    public Images<T>? Images => Words.Length > 0 && Rules is [{ Values: null }, ..]
        ? null
        : LazyInitializer.EnsureInitialized(ref _images, () => new(Unknowns, Rules, Given?.Images));

    /// <summary>The places of its basis words, by degree.</summary>
    public int[][] Classes => field ??=
        [.. Enumerable.Range(0, Words.Length).Where(i => InBasis[i]).GroupBy(i => Words[i].Degree, (_, some) => some.ToArray())];

    /// <summary>This level and all below it.</summary>
    public PartialAlgebra<T> Algebra => LazyInitializer.EnsureInitialized(ref _algebra, () => new(this));

    /// <summary>The brackets of this weight that have been asked for so far.</summary>
    public ConcurrentDictionary<long, Combination<T>> Brackets => LazyInitializer.EnsureInitialized(ref _brackets, () => new());

    private Unknowns<T> Unknowns => new(Below!.Value.Algebra, Weight);

    public static Shared<Level<T>> Vacuum(Presentation<T> presentation) =>
        new(new(new(presentation), null, 0, [], new([default], [true], [])));
}
