using System.Collections.Concurrent;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>
/// What one weight adds to an algebra under construction. The level of weight 0 holds only the vacuum: a formal word
/// that each generator takes to its own value, so that generators and brackets are found in one way.
/// </summary>
/// <param name="Presentation">What is being constructed. The words of the levels are numbered after its own.</param>
/// <param name="Below">The levels so far. A level's hash covers them, so what it caches stays right.</param>
/// <param name="Weight">The weight of its words.</param>
/// <param name="Words">Each is a generator, or the bracket of one with a word of a lower level.</param>
/// <param name="InBasis">False for a word that a late relation has replaced. It stays as a part of longer words.</param>
/// <param name="Images">
/// For each generator x, [x, w] for each word w of the level that x raises to this one. A level that nothing will be built on
/// may go without.
/// </param>
internal sealed record Level<T>(
    Shared<Presentation<T>> Presentation,
    Shared<Level<T>>? Below,
    int Weight,
    Word[] Words,
    bool[] InBasis,
    Combination<T>[][]? Images) where T : struct, IScalar<T>
{
    private PartialAlgebra<T>? _algebra;
    private ConcurrentDictionary<long, Combination<T>>? _brackets;

    /// <summary>The places of its basis words, by degree.</summary>
    public int[][] Classes => field ??=
        [.. Enumerable.Range(0, Words.Length).Where(i => InBasis[i]).GroupBy(i => Words[i].Degree, (_, some) => some.ToArray())];

    /// <summary>This level and all below it.</summary>
    public PartialAlgebra<T> Algebra => LazyInitializer.EnsureInitialized(ref _algebra, () => new(this));

    /// <summary>The brackets of this weight that have been asked for so far.</summary>
    public ConcurrentDictionary<long, Combination<T>> Brackets => LazyInitializer.EnsureInitialized(ref _brackets, () => new());

    public static Shared<Level<T>> Vacuum(Presentation<T> presentation) =>
        new(new(new(presentation), null, 0, [default], [true],
            [.. Enumerable.Repeat<Combination<T>[]>([], presentation.Generators)]));
}
