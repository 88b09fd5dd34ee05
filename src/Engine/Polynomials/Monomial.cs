using Prolong.Engine.Work;

namespace Prolong.Engine.Polynomials;

/// <summary>
/// A product of powers of numbered variables. Only the variables that occur are stored, since a model may have
/// thousands. The order is by degree, then lexicographic with variable 0 highest. The default is 1.
/// </summary>
internal readonly struct Monomial : IEquatable<Monomial>, IComparable<Monomial>, IWire<Monomial>
{
    public const int MaxExponent = ushort.MaxValue;
    public const int MaxVariable = ushort.MaxValue;

    private readonly uint[]? _powers; // variable << 16 | exponent, ascending, with no exponent 0

    private Monomial(uint[] powers, uint hash, int degree) => (_powers, Hash, Degree) = (powers, hash, degree);

    public static Monomial One => default;

    public int Degree { get; }

    /// <summary>Linear in the exponents, so a product can be looked up before it is built.</summary>
    public uint Hash { get; }

    /// <summary>How many distinct variables occur.</summary>
    public int Count => Powers.Length;

    public bool IsOne => Degree == 0;

    private ReadOnlySpan<uint> Powers => _powers;

    public (int Variable, int Exponent) this[int position] => ((int)(_powers![position] >> 16), (ushort)_powers[position]);

    public static bool operator ==(Monomial x, Monomial y) => x.Equals(y);

    public static bool operator !=(Monomial x, Monomial y) => !x.Equals(y);

    public static Monomial operator *(Monomial x, Monomial y)
    {
        if (x.IsOne) return y;
        if (y.IsOne) return x;
        ReadOnlySpan<uint> left = x.Powers, right = y.Powers;
        Span<uint> merged = stackalloc uint[left.Length + right.Length];
        var (i, j, count) = (0, 0, 0);
        while (i < left.Length || j < right.Length) merged[count++] = NextOfProduct(left, ref i, right, ref j);
        return new(merged[..count].ToArray(), unchecked(x.Hash + y.Hash), x.Degree + y.Degree);
    }

    public static Monomial Of(int variable, int exponent = 1) => exponent == 0 ? One : FromPowers([Power(variable, exponent)]);

    public static Monomial FromExponents(ReadOnlySpan<int> exponents)
    {
        var (powers, count) = (new uint[exponents.Length - exponents.Count(0)], 0);
        for (var variable = 0; count < powers.Length; variable++)
            if (exponents[variable] != 0) powers[count++] = Power(variable, exponents[variable]);
        return count == 0 ? One : FromPowers(powers);
    }

    public static Monomial Read(WireReader reader)
    {
        var powers = new uint[reader.ReadCount()];
        for (var i = 0; i < powers.Length; i++) powers[i] = (uint)(reader.ReadInteger() << 16 | reader.ReadInteger());
        return FromPowers(powers);
    }

    public void Write(WireWriter writer)
    {
        writer.WriteInteger(Count);
        foreach (var (variable, exponent) in this)
        {
            writer.WriteInteger(variable);
            writer.WriteInteger(exponent);
        }
    }

    public int Exponent(int variable)
    {
        foreach (var power in Powers)
            if (power >> 16 == variable) return (ushort)power;
        return 0;
    }

    public long Weight(ReadOnlySpan<int> weights)
    {
        long weight = 0;
        foreach (var (variable, exponent) in this) weight += (long)exponent * weights[variable];
        return weight;
    }

    /// <summary>The quotient by one power of a variable that occurs.</summary>
    public Monomial Lower(int variable)
    {
        Span<uint> lowered = stackalloc uint[Count];
        var count = 0;
        foreach (var power in Powers)
        {
            var next = power >> 16 == variable ? power - 1 : power;
            if ((ushort)next != 0) lowered[count++] = next;
        }

        return new(lowered[..count].ToArray(), unchecked(Hash - Scramble((uint)variable)), Degree - 1);
    }

    /// <summary>The monomial with each variable v replaced by <c>names[v]</c>. The names are distinct.</summary>
    public Monomial Rename(ReadOnlySpan<int> names)
    {
        var powers = Powers.ToArray();
        foreach (ref var power in powers.AsSpan()) power = (uint)names[(int)(power >> 16)] << 16 | (ushort)power;
        Array.Sort(powers);
        return FromPowers(powers);
    }

    /// <summary>The factor in the variables that pass a test.</summary>
    public Monomial Keep(Func<int, bool> wanted)
    {
        Span<uint> kept = stackalloc uint[Count];
        var count = 0;
        foreach (var power in Powers)
            if (wanted((int)(power >> 16))) kept[count++] = power;
        return count == Count ? this : count == 0 ? One : FromPowers(kept[..count].ToArray());
    }

    /// <summary>Whether this equals <c>x * y</c>, decided with no allocation.</summary>
    public bool IsProduct(Monomial x, Monomial y)
    {
        ReadOnlySpan<uint> left = x.Powers, right = y.Powers;
        var (i, j) = (0, 0);
        if (Degree != x.Degree + y.Degree) return false;
        foreach (var power in Powers)
            if (power != NextOfProduct(left, ref i, right, ref j)) return false;
        return true;
    }

    public bool Equals(Monomial other) => Hash == other.Hash && Powers.SequenceEqual(other.Powers);

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode() => (int)Hash;

    public int CompareTo(Monomial other)
    {
        if (Degree != other.Degree) return Degree.CompareTo(other.Degree);
        ReadOnlySpan<uint> left = Powers, right = other.Powers;
        for (var i = 0; i < left.Length; i++)
            if (left[i] != right[i]) return (left[i] ^ 0xFFFF0000).CompareTo(right[i] ^ 0xFFFF0000); // an earlier variable wins
        return 0;
    }

    /// <summary>The product in the input syntax; empty for 1.</summary>
    public string Format(IReadOnlyList<string> names)
    {
        var factors = new string[Count];
        for (var i = 0; i < factors.Length; i++)
            factors[i] = this[i].Exponent == 1 ? names[this[i].Variable] : $"{names[this[i].Variable]}^{this[i].Exponent}";
        return string.Join('*', factors);
    }

    public Enumerator GetEnumerator() => new(this);

    private static uint Power(int variable, int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)variable, (uint)MaxVariable);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)exponent, (uint)MaxExponent);
        return (uint)variable << 16 | (uint)exponent;
    }

    private static uint NextOfProduct(ReadOnlySpan<uint> left, ref int i, ReadOnlySpan<uint> right, ref int j)
    {
        if (i == left.Length) return right[j++];
        if (j == right.Length) return left[i++];
        if (left[i] >> 16 != right[j] >> 16) return left[i] < right[j] ? left[i++] : right[j++];
        if ((ushort)left[i] + (ushort)right[j] > MaxExponent)
            throw new OverflowException($"An exponent passed the limit of {MaxExponent}.");
        return left[i++] + (ushort)right[j++];
    }

    private static Monomial FromPowers(uint[] powers)
    {
        var (hash, degree) = (0u, 0);
        foreach (var power in powers)
        {
            hash = unchecked(hash + Scramble(power >> 16) * (ushort)power);
            degree += (ushort)power;
        }

        return new(powers, hash, degree);
    }

    // Any mixing that is far from linear will do: sums of these values should rarely collide.
    private static uint Scramble(uint variable)
    {
        var x = unchecked((variable + 1) * 0x9E3779B97F4A7C15UL);
        return (uint)(unchecked((x ^ x >> 29) * 0xBF58476D1CE4E5B9UL) >> 32);
    }

    public struct Enumerator(Monomial monomial)
    {
        private int _position = -1;

        public readonly (int Variable, int Exponent) Current => monomial[_position];

        public bool MoveNext() => ++_position < monomial.Count;
    }
}
