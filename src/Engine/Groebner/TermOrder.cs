using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>
/// An order on the terms x^α·e_c of a free module; an ideal has no tiers, and the component 0. It compares the tiers of the
/// components, then each block of variables by degree and reverse lexicographically. The component itself breaks a tie
/// of the first block's degree. Everywhere, the one that is numbered first is highest.
/// </summary>
/// <remarks>
/// An element of a module is a polynomial that is linear in the e_c, where e_c is variable <c>Variables + c</c>.
/// </remarks>
/// <param name="Blocks">How many consecutive variables each block has.</param>
/// <param name="Tiers">For each component, the number of its tier.</param>
internal sealed record TermOrder(int[] Blocks, int[] Tiers)
{
    public int Variables { get; } = Blocks.Sum();

    public int Components => Tiers.Length;

    /// <summary>Whether a higher degree always makes a higher term.</summary>
    public bool IsGraded => Blocks.Length <= 1 && Tiers.Distinct().Count() <= 1;

    /// <summary>The graded order on the same terms, in which bases are usually the easiest to find.</summary>
    public TermOrder Graded => Orderly(Variables, Components);

    public static TermOrder Grevlex(int variables) => OfBlocks(variables);

    public static TermOrder Lex(int variables) => OfBlocks([.. Enumerable.Repeat(1, variables)]);

    public static TermOrder OfBlocks(params int[] sizes) => new(sizes, []);

    /// <summary>The ranking by total order, then unknown, then grevlex.</summary>
    public static TermOrder Orderly(int variables, int components) => new([variables], new int[components]);

    /// <summary>The ranking by unknown, then grevlex.</summary>
    public static TermOrder Elimination(int variables, int components) => new([variables], [.. Enumerable.Range(0, components)]);

    /// <summary>The ranking by tier, and orderly within a tier.</summary>
    public static TermOrder OfTiers(int variables, int[] tiers) => new([variables], tiers);

    /// <summary>This order, with ties broken by a last block of new variables.</summary>
    public TermOrder ThenBlock(int variables) => new([.. Blocks, variables], Tiers);

    /// <summary>The highest term of a nonzero polynomial.</summary>
    public Term Leader(Polynomial polynomial)
    {
        var leader = polynomial.Terms[0];
        foreach (ref readonly var term in polynomial.Terms[1..])
            if (Compare(term.Monomial, leader.Monomial) > 0) leader = term;
        return leader;
    }

    /// <summary>Writes out the exponents of a term, and returns its component.</summary>
    public int Unpack(Monomial monomial, Span<int> exponents)
    {
        exponents.Clear();
        foreach (var (variable, exponent) in monomial)
        {
            if (variable >= Variables) return variable - Variables;
            exponents[variable] = exponent;
        }

        return 0;
    }

    /// <summary>
    /// The start of a comparison, in one word: a term with a higher key is higher, and most terms have different keys. Its
    /// digits are what <see cref="Compare(int, ReadOnlySpan{int}, int, ReadOnlySpan{int})"/> looks at, in that order. It ends
    /// when the word is full, or with the first digit that is too large.
    /// </summary>
    public ulong Key(int component, ReadOnlySpan<int> exponents)
    {
        const int LeastBits = 4, MostBits = 16;
        var componentBits = Components <= 1 ? 0 : int.Log2(Components) + 1;
        var bits = Math.Clamp((64 - 2 * componentBits) / Math.Max(1, Variables), LeastBits, MostBits);
        var (key, room, start) = (0UL, 64, 0);
        bool Append(int digit, int width, bool isReversed)
        {
            var most = (1 << width) - 1;
            if ((room -= width) < 0) return false;
            key |= (ulong)(isReversed ? most - Math.Min(digit, most) : Math.Min(digit, most)) << room;
            return digit < most;
        }

        if (componentBits > 0 && !Append(Tiers[component], componentBits, isReversed: true)) return key;
        foreach (var size in Blocks)
        {
            var degree = 0;
            foreach (var exponent in exponents.Slice(start, size)) degree += exponent;
            if (!Append(degree, bits, isReversed: false)) return key;
            if (start == 0 && componentBits > 0 && !Append(component, componentBits, isReversed: true)) return key;
            for (var v = start + size - 1; v > start; v--)
                if (!Append(exponents[v], bits, isReversed: true)) return key;
            start += size;
        }

        return key;
    }

    public int Compare(Monomial left, Monomial right)
    {
        Span<int> first = stackalloc int[Variables], second = stackalloc int[Variables];
        return Compare(Unpack(left, first), first, Unpack(right, second), second);
    }

    /// <summary>Positive if the left term is the higher.</summary>
    public int Compare(int leftComponent, ReadOnlySpan<int> left, int rightComponent, ReadOnlySpan<int> right)
    {
        if (leftComponent != rightComponent && Tiers[rightComponent] - Tiers[leftComponent] is not 0 and var tiers) return tiers;
        var start = 0;
        foreach (var size in Blocks)
        {
            var (degree, last) = (0, 0);
            for (var v = start; v < start + size; v++)
            {
                var difference = left[v] - right[v];
                degree += difference;
                last = difference == 0 ? last : difference;
            }

            if (degree != 0) return degree;
            if (leftComponent != rightComponent) return rightComponent - leftComponent;
            if (last != 0) return -last;
            start += size;
        }

        return rightComponent - leftComponent;
    }
}
