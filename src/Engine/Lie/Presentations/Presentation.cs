using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>A generator, or the bracket of two earlier words of the same list.</summary>
/// <param name="Left">The generator's own number, or that of the left word.</param>
/// <param name="Right">The number of the right word; negative for a generator.</param>
/// <param name="Weight">The sum of the weights of its generators.</param>
/// <param name="Degree">An additive hash of its multidegree. A collision only merges two blocks of equations.</param>
internal readonly record struct Word(int Left, int Right, int Weight, long Degree = 0) : IWire<Word>
{
    public bool IsGenerator => Right < 0;

    public static Word Generator(int number, int weight) => new(number, -1, weight);

    public static Word Bracket(ReadOnlySpan<Word> words, int left, int right) =>
        new(left, right, words[left].Weight + words[right].Weight, unchecked(words[left].Degree + words[right].Degree));

    public static Word Read(WireReader reader) =>
        new((int)reader.ReadInteger(), (int)reader.ReadInteger(), (int)reader.ReadInteger(), reader.ReadInteger());

    public void Write(WireWriter writer)
    {
        foreach (var part in (ReadOnlySpan<long>)[Left, Right, Weight, Degree]) writer.WriteInteger(part);
    }
}

/// <summary>
/// Generators and relators. The words begin with the generators, and a relator is a nonzero combination of words.
/// </summary>
internal sealed record Presentation<T>(int Generators, Word[] Words, Combination<T>[] Relators) where T : struct, IScalar<T>
{
    public int[] Weights => [.. Words.Take(Generators).Select(generator => generator.Weight)];

    public bool IsHomogeneous => Relators.All(relator => relator.Words.All(word => Words[word].Weight == WeightOf(relator)));

    /// <summary>Gives the words their degrees in the finest grading for which every relator is homogeneous.</summary>
    public static Presentation<T> Of(Word[] words, IEnumerable<Combination<T>> relators, WorkContext work)
    {
        var presentation = new Presentation<T>(
            words.Count(word => word.IsGenerator), [.. words], [.. relators.Where(relator => !relator.IsZero)]);
        var degrees = presentation.GeneratorDegrees(work);
        foreach (var (i, word) in words.Index())
            presentation.Words[i] = word.IsGenerator
                ? word with { Degree = degrees[i] }
                : Word.Bracket(presentation.Words, word.Left, word.Right);
        return presentation;
    }

    public int WeightOf(Combination<T> relator)
    {
        var weight = 0;
        foreach (var word in relator.Words) weight = Math.Max(weight, Words[word].Weight);
        return weight;
    }

    private long[] GeneratorDegrees(WorkContext work)
    {
        var (sum, letters) = (new SparseAccumulator(), new SparseVector[Words.Length]);
        SparseVector Combine(int left, Rational scalar, int right)
        {
            sum.Add(letters[left], Rational.One);
            sum.Add(letters[right], scalar);
            return sum.Build();
        }

        foreach (var (i, word) in Words.Index())
            letters[i] = word.IsGenerator ? SparseVector.Unit(i) : Combine(word.Left, 1, word.Right);
        SparseVector[] equations =
            [.. Relators.SelectMany(relator => relator.Words.Skip(1).Select(word => Combine(word, -1, relator.Words[0])))];
        var (degrees, multiplier) = (new long[Generators], 0UL);
        foreach (var grading in Kernel.OfRows(equations, Generators, work))
        {
            multiplier = Scramble(multiplier);
            foreach (var (generator, degree) in grading.Primitive())
                degrees[generator] = unchecked(degrees[generator] + (long)multiplier * long.CreateTruncating(degree.Numerator));
        }

        return degrees;
    }

    // A step of Knuth's linear congruential generator, with the high bits folded down to break its linearity.
    private static ulong Scramble(ulong x) => unchecked((x ^ (x >> 29)) * 6364136223846793005 + 1442695040888963407);
}
