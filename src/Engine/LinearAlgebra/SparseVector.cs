using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>An immutable vector over Q: its nonzero values, by strictly ascending index.</summary>
internal sealed class SparseVector(int[] indices, Rational[] values) : IEquatable<SparseVector>, IWire<SparseVector>
{
    public static SparseVector Zero { get; } = new([], []);

    public ReadOnlySpan<int> Indices => indices;

    public ReadOnlySpan<Rational> Values => values;

    public int Count => indices.Length;

    public bool IsZero => indices.Length == 0;

    public IEnumerable<(int Index, Rational Value)> Entries => indices.Zip(values);

    public Rational this[int index] =>
        Array.BinarySearch(indices, index) is >= 0 and var position ? values[position] : Rational.Zero;

    public static SparseVector operator -(SparseVector vector) => vector * -Rational.One;

    public static SparseVector operator *(SparseVector vector, Rational scalar) => scalar.IsZero ? Zero : vector.Scale(scalar);

    public static SparseVector Unit(int index) => new([index], [Rational.One]);

    /// <summary>The sum of entries that come in any order, with repeats.</summary>
    public static SparseVector FromEntries(IEnumerable<(int Index, Rational Value)> entries)
    {
        var sum = new SparseAccumulator();
        foreach (var (index, value) in entries) sum.Add(index, value);
        return sum.Build();
    }

    /// <summary>One more than the highest index in some vectors.</summary>
    public static int Extent(IEnumerable<SparseVector> vectors) =>
        vectors.Select(vector => vector.IsZero ? 0 : vector.Indices[^1] + 1).DefaultIfEmpty().Max();

    /// <summary>The columns of the matrix with these rows, or the rows of the matrix with these columns.</summary>
    public static SparseVector[] Transpose(IReadOnlyList<SparseVector> vectors, int length)
    {
        var counts = new int[length];
        foreach (var vector in vectors)
            foreach (var index in vector.Indices) counts[index]++;
        var positions = Array.ConvertAll(counts, count => new int[count]);
        var entries = Array.ConvertAll(counts, count => new Rational[count]);
        for (var position = vectors.Count - 1; position >= 0; position--)
        {
            foreach (var (index, value) in vectors[position])
            {
                positions[index][--counts[index]] = position;
                entries[index][counts[index]] = value;
            }
        }

        return [.. positions.Zip(entries, (at, content) => new SparseVector(at, content))];
    }

    public static SparseVector Read(WireReader reader)
    {
        var count = reader.ReadCount();
        var (at, content) = (new int[count], new Rational[count]);
        for (int i = 0, index = 0; i < count; i++)
            (at[i], content[i]) = (index += (int)reader.ReadInteger(), Rational.Read(reader));
        return new(at, content);
    }

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(Count);
        for (var i = 0; i < Count; i++)
        {
            writer.WriteInteger(indices[i] - (i == 0 ? 0 : indices[i - 1]));
            values[i].Write(writer);
        }
    }

    /// <summary>The same values, shared and not copied, with every index moved by an offset.</summary>
    public SparseVector Shift(int offset) => offset == 0 ? this : new(Array.ConvertAll(indices, index => index + offset), values);

    /// <summary>The same values, with each index i replaced by <c>places[i]</c>. The places must keep the order.</summary>
    public SparseVector Renumber(int[] places) => new(Array.ConvertAll(indices, index => places[index]), values);

    /// <summary>The entries with indices in [start, end), which keep their indices.</summary>
    public SparseVector Slice(int start, int end)
    {
        int Position(int index) => Array.BinarySearch(indices, index) is var found && found >= 0 ? found : ~found;
        var range = Position(start)..Position(end);
        return new(indices[range], values[range]);
    }

    /// <summary>The positive multiple whose entries are coprime integers.</summary>
    public SparseVector Primitive()
    {
        var content = Rational.Zero;
        foreach (var value in values) content = Rational.Gcd(content, value);
        return IsZero ? this : Scale(content.Inverse());
    }

    public bool Equals(SparseVector? other) =>
        other is not null && Indices.SequenceEqual(other.Indices) && Values.SequenceEqual(other.Values);

    public override bool Equals(object? obj) => Equals(obj as SparseVector);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(Count, indices[0], indices[^1], values[^1]);

    public override string ToString() => $"{{{string.Join(", ", Entries.Select(entry => $"{entry.Index}: {entry.Value}"))}}}";

    public Enumerator GetEnumerator() => new(indices, values);

    private SparseVector Scale(Rational scalar) =>
        scalar.IsOne ? this : new(indices, Array.ConvertAll(values, value => value * scalar));

    public struct Enumerator(int[] indices, Rational[] values)
    {
        private int _position = -1;

        public readonly (int Index, Rational Value) Current => (indices[_position], values[_position]);

        public bool MoveNext() => ++_position < indices.Length;
    }
}
