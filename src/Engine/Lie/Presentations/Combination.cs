using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>A linear combination of numbered words: its nonzero coefficients, by strictly ascending number.</summary>
internal sealed record Combination<T>(int[] Words, T[] Scalars) : IWire<Combination<T>> where T : struct, IScalar<T>
{
    public static Combination<T> Zero { get; } = new([], []);

    public bool IsZero => Words.Length == 0;

    public IEnumerable<(int Word, T Scalar)> Terms => Words.Zip(Scalars);

    /// <summary>The same scalars over one denominator, once a <see cref="RationalSummation"/> has needed them so.</summary>
    public IntegerForm? Integers { get; set; }

    public static Combination<T> Unit(int word) => new([word], [T.One]);

    public static Combination<T> Read(WireReader reader)
    {
        if (reader.ReadCount() is not (> 0 and var count)) return Zero;
        var (words, scalars, last) = (new int[count], new T[count], 0);
        for (var i = 0; i < count; i++) (words[i], scalars[i]) = (last += (int)reader.ReadInteger(), T.Read(reader));
        return new(words, scalars);
    }

    /// <summary>Words of one degree lie close together, so their differences are short.</summary>
    public void Write(WireWriter writer)
    {
        writer.WriteInteger(Words.Length);
        for (var i = 0; i < Words.Length; i++)
        {
            writer.WriteInteger(i == 0 ? Words[0] : Words[i] - Words[i - 1]);
            Scalars[i].Write(writer);
        }
    }

    /// <summary>The combination of terms with distinct words, in any order and with zeros among them.</summary>
    public static Combination<T> Of(IEnumerable<(int Word, T Scalar)> terms)
    {
        List<int> words = [];
        List<T> scalars = [];
        foreach (var (word, scalar) in terms)
        {
            if (scalar.IsZero) continue;
            words.Add(word);
            scalars.Add(scalar);
        }

        var result = new Combination<T>([.. words], [.. scalars]);
        Array.Sort(result.Words, result.Scalars);
        return result;
    }

    /// <summary>The image under a map that takes no nonzero scalar to zero.</summary>
    public Combination<TOther> Map<TOther>(Converter<T, TOther> map) where TOther : struct, IScalar<TOther> =>
        new(Words, Array.ConvertAll(Scalars, map));

    public Combination<T> Times(T factor) => Map(scalar => scalar * factor);

    /// <summary>The same scalars, with each word w replaced by <c>numbers[w]</c>. The numbers must keep the order.</summary>
    public Combination<T> Renumber(int[] numbers) => IsZero ? Zero : new(Array.ConvertAll(Words, word => numbers[word]), Scalars);

    public Combination<T> Without(int position) =>
        new([.. Words.AsSpan(..position), .. Words.AsSpan(position + 1)],
            [.. Scalars.AsSpan(..position), .. Scalars.AsSpan(position + 1)]);
}
