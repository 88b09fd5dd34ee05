using System.Numerics;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>Fractions as word-size multiples of one unit, each of at most so many bits.</summary>
internal sealed record IntegerForm(long[] Multiples, Rational Unit, int Bits)
{
    private const int MostBits = 62;

    /// <summary>Stands for fractions that have no such form. No sum has room for it.</summary>
    private static readonly IntegerForm TooLarge = new([], Rational.One, 128);

    public static IntegerForm Of(ReadOnlySpan<RationalScalar> fractions)
    {
        long common = 1;
        foreach (ref readonly var fraction in fractions)
        {
            if (fraction.Value.BitLength > MostBits) return TooLarge;
            var denominator = (long)fraction.Value.Denominator;
            if (denominator == 1 || common % denominator == 0) continue;
            var multiple = common / BigInteger.GreatestCommonDivisor(common, denominator) * denominator;
            if (multiple.GetBitLength() > MostBits) return TooLarge;
            common = (long)multiple;
        }

        var (multiples, sizes) = (new long[fractions.Length], Int128.Zero);
        for (var i = 0; i < multiples.Length; i++)
        {
            var multiple = Math.BigMul((long)fractions[i].Value.Numerator, common / (long)fractions[i].Value.Denominator);
            (multiples[i], sizes) = (unchecked((long)multiple), sizes | Int128.Abs(multiple));
        }

        return sizes >> MostBits == 0 ? new(multiples, Rational.One / common, BitOperations.Log2((ulong)sizes) + 1) : TooLarge;
    }
}

/// <summary>Sums long combinations over one denominator in 128-bit integers, so that only the totals need a gcd.</summary>
internal sealed class RationalSummation(int wordCount) : Summation<RationalScalar>(wordCount)
{
    // With fewer products than this for each term and each total, the conversions cost more than they save.
    private const int LeastGain = 3;

    private static readonly IntegerForm Single = new([1], Rational.One, 1);

    private readonly Int128[] _totals = new Int128[wordCount];

    protected override void Accumulate(ReadOnlySpan<Term> terms, ReadOnlySpan<int> support, RationalScalar[] sums)
    {
        if (Factors(terms, support.Length) is not { } factors)
        {
            base.Accumulate(terms, support, sums);
            return;
        }

        var totals = _totals;
        for (var k = 0; k < terms.Length; k++)
        {
            ReadOnlySpan<int> words = terms[k].Combination is { } combination ? combination.Words : [terms[k].Word];
            var (multiples, factor) = (FormOf(terms[k]).Multiples, factors.Multiples[k]);
            for (var i = 0; i < words.Length; i++) totals[words[i]] += Math.BigMul(multiples[i], factor);
        }

        foreach (var word in support)
        {
            var total = totals[word];
            if (total == 0) continue;
            sums[word] = new(factors.Unit * (total == (long)total ? (Rational)(long)total : (BigInteger)total));
            totals[word] = 0;
        }
    }

    private static IntegerForm FormOf(in Term term) =>
        term.Combination is { } combination ? combination.Integers ??= IntegerForm.Of(combination.Scalars) : Single;

    /// <summary>What to multiply the integers of each term by; none if that does not pay, or if a total might overflow.</summary>
    private static IntegerForm? Factors(ReadOnlySpan<Term> terms, int totals)
    {
        long products = 0;
        foreach (ref readonly var term in terms) products += term.Combination?.Words.Length ?? 1;
        if (products < LeastGain * (terms.Length + totals)) return null;
        var (fractions, bits) = (new RationalScalar[terms.Length], 0);
        for (var k = 0; k < terms.Length; k++)
        {
            var form = FormOf(terms[k]);
            (fractions[k], bits) = (new(terms[k].Scalar.Value * form.Unit), Math.Max(bits, form.Bits));
        }

        var factors = IntegerForm.Of(fractions);
        return bits + factors.Bits + BitOperations.Log2((uint)terms.Length) < 127 ? factors : null;
    }
}
