namespace Prolong.Engine.Lie.Presentations;

/// <summary>An algebra up to some weight: its words, and how the generators act on those of the basis.</summary>
internal sealed class PartialAlgebra<T> where T : struct, IScalar<T>
{
    private readonly int[] _weights; // of the levels
    private readonly int[] _firstWords; // of the levels, and one more for the end
    private readonly int[] _levelOf; // of each word
    private readonly bool[] _inBasis;
    private Images<T>?[]? _images; // for each level and generator, in that order
    private Dictionary<long, int>? _multiplicities;

    public PartialAlgebra(Level<T> top)
    {
        Stack<Level<T>> levels = [];
        for (var level = top; level is not null; level = level.Below?.Value) levels.Push(level);
        (Presentation, Levels) = (top.Presentation.Value, [.. levels]);
        (_weights, _firstWords) = (Array.ConvertAll(Levels, level => level.Weight), new int[Levels.Length + 1]);
        _firstWords[0] = Presentation.Words.Length;
        foreach (var (i, level) in Levels.Index()) _firstWords[i + 1] = _firstWords[i] + level.Words.Length;
        (Words, _levelOf, _inBasis) = (new Word[_firstWords[^1]], new int[_firstWords[^1]], new bool[_firstWords[^1]]);
        Presentation.Words.CopyTo(Words, 0);
        for (var i = 0; i < Levels.Length; i++) Index(i);
    }

    public Presentation<T> Presentation { get; }

    public Level<T>[] Levels { get; }

    /// <summary>The words of the presentation, the vacuum, and then those of the levels by ascending weight.</summary>
    public Word[] Words { get; }

    public int Vacuum => _firstWords[0];

    public int Weight => _weights[^1];

    public int Dimension { get; private set; }

    public int[] Basis()
    {
        var (basis, count) = (new int[Dimension], 0);
        for (var word = Vacuum + 1; word < Words.Length; word++)
            if (_inBasis[word]) basis[count++] = word;
        return basis;
    }

    public bool InBasis(int word) => _inBasis[word];

    /// <summary>Whether a generator is a word of the basis. Those of a weight come before its brackets.</summary>
    public bool HasGenerator(int generator)
    {
        var (first, count) = WordsOfWeight(Words[generator].Weight);
        return Enumerable.Range(first, count).TakeWhile(word => Words[word].IsGenerator)
            .Any(word => _inBasis[word] && Words[word].Left == generator);
    }

    /// <summary>The number of basis words of a degree.</summary>
    public int Multiplicity(long degree) => (_multiplicities ?? CountDegrees()).GetValueOrDefault(degree);

    /// <summary>The first word of a weight and their number, with those that have left the basis.</summary>
    public (int First, int Count) WordsOfWeight(int weight) =>
        Array.BinarySearch(_weights, weight) is >= 0 and var i ? (_firstWords[i], _firstWords[i + 1] - _firstWords[i]) : (0, 0);

    /// <summary>The <see cref="Level{T}.Classes"/> of a weight, which count from its first word.</summary>
    public int[][] ClassesOfWeight(int weight) => Array.BinarySearch(_weights, weight) is >= 0 and var i ? Levels[i].Classes : [];

    /// <summary>The lowest level of at least some weight.</summary>
    public Level<T> LevelFrom(int weight) => Levels[Array.BinarySearch(_weights, weight) is var i && i >= 0 ? i : ~i];

    /// <summary>[generator, word] for a basis word; none if that is heavier than the top level.</summary>
    public Combination<T>? Image(int generator, int word) =>
        (_images ?? IndexImages())[_levelOf[word] * Presentation.Generators + generator]?[generator, word];

    /// <summary>The least weight above the top level that a basis word or the vacuum reaches by one of some steps.</summary>
    public int? NextWeight(IEnumerable<int> steps)
    {
        int[] occupied = [.. Levels.Where(level => level.InBasis.Contains(true)).Select(level => level.Weight)];
        return steps.Min(step =>
            Array.FindIndex(occupied, weight => weight + step > Weight) is >= 0 and var i ? occupied[i] + step : (int?)null);
    }

    private Dictionary<long, int> CountDegrees() => LazyInitializer.EnsureInitialized(ref _multiplicities, () => Levels.Skip(1)
        .SelectMany(level => level.Classes, (level, places) => (level.Words[places[0]].Degree, places.Length))
        .AggregateBy(some => some.Degree, 0, (count, some) => count + some.Length)
        .ToDictionary());

    private void Index(int level)
    {
        var (words, inBasis) = (Levels[level].Words, Levels[level].InBasis);
        Array.Fill(_levelOf, level, _firstWords[level], words.Length);
        words.CopyTo(Words, _firstWords[level]);
        inBasis.CopyTo(_inBasis, _firstWords[level]);
        if (level > 0) Dimension += inBasis.Count(true);
    }

    private Images<T>?[] IndexImages()
    {
        var images = new Images<T>?[Levels.Length * Presentation.Generators];
        foreach (var level in Levels)
        {
            for (var x = 0; x < Presentation.Generators; x++)
            {
                if (Array.BinarySearch(_weights, level.Weight - Words[x].Weight) is >= 0 and var source)
                    images[source * Presentation.Generators + x] = level.Images;
            }
        }

        return _images = images;
    }
}
