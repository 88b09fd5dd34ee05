using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Indices;

/// <summary>Σ hₖtᵏ = N(t)/(1 − t)ᵈ in lowest terms, where hₖ counts the points of order k outside some multiples.</summary>
/// <param name="Numerator">N, in variable 0.</param>
/// <param name="Pole">d: the most axes that a cone of such points follows.</param>
internal sealed record HilbertSeries(Polynomial Numerator, int Pole)
{
    private static readonly Polynomial OneMinusT = Polynomial.One - PowerOfT(1);

    public static HilbertSeries Zero { get; } = new(Polynomial.Zero, 0);

    /// <summary>N(1): how many points there are if d = 0, and otherwise how many cones follow d axes.</summary>
    public BigInteger Multiplicity => ValueAtOne(Numerator).Re.Numerator;

    /// <summary>How many points there are; null if infinitely many.</summary>
    public BigInteger? Total => Pole == 0 ? Multiplicity : null;

    public static HilbertSeries operator +(HilbertSeries x, HilbertSeries y)
    {
        var pole = Math.Max(x.Pole, y.Pole);
        return InLowestTerms(x.Numerator * OneMinusT.Power(pole - x.Pole) + y.Numerator * OneMinusT.Power(pole - y.Pole), pole);
    }

    /// <summary>The series of the vectors that are not multiples of the set.</summary>
    public static HilbertSeries Of(IndexSet set, CancellationToken cancel) =>
        InLowestTerms(NumeratorOf(IndexSet.Minimal(set.Vectors), cancel), set.Axes);

    /// <summary>h₀ to h of the given order.</summary>
    public BigInteger[] Counts(int maxOrder)
    {
        var counts = new BigInteger[maxOrder + 1];
        foreach (var (power, coefficient) in Numerator.Terms)
            if (power.Degree <= maxOrder) counts[power.Degree] = coefficient.Re.Numerator;
        for (var division = 0; division < Pole; division++)
            for (var order = 1; order <= maxOrder; order++) counts[order] += counts[order - 1];
        return counts;
    }

    /// <summary>The series in the input syntax, in the variable t.</summary>
    public override string ToString()
    {
        var top = LinearCombination.Format(
            Numerator.Terms.ToArray().Reverse().Select(term => (term.Coefficient, term.Monomial.Format(["t"]))));
        return Pole == 0 ? top : $"{(Numerator.Count > 1 ? $"({top})" : top)}/(1 - t){(Pole > 1 ? $"^{Pole}" : "")}";
    }

    /// <summary>The numerator over (1 − t)ⁿ. Between two levels of an axis at which vectors lie, all layers are alike.</summary>
    private static Polynomial NumeratorOf(int[][] minimal, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        if (minimal.Length == 0) return Polynomial.One;
        var (users, axis) = Enumerable.Range(0, minimal[0].Length)
            .Select(axis => (minimal.Count(vector => vector[axis] > 0), axis)).DefaultIfEmpty().Max();
        if (users <= 1)
            return minimal.Aggregate(Polynomial.One, (product, vector) => product * (Polynomial.One - PowerOfT(vector.Sum())));

        var sum = new PolynomialBuilder();
        int[] levels = [.. minimal.Select(vector => vector[axis]).Append(0).Distinct().Order()];
        foreach (var (step, level) in levels.Index())
        {
            var layer = minimal.Where(vector => vector[axis] <= level).Select(vector => IndexSet.With(vector, axis, 0));
            var thickness = PowerOfT(level) - (step + 1 < levels.Length ? PowerOfT(levels[step + 1]) : Polynomial.Zero);
            sum.AddProduct(thickness, NumeratorOf(IndexSet.Minimal([.. layer]), cancel));
        }

        return sum.Build();
    }

    private static HilbertSeries InLowestTerms(Polynomial numerator, int pole)
    {
        if (numerator.IsZero) return Zero;
        for (; pole > 0 && ValueAtOne(numerator).IsZero; pole--)
        {
            var partialSums = new HilbertSeries(numerator, 1).Counts(numerator.Degree - 1);
            var quotient = new PolynomialBuilder();
            foreach (var (degree, sum) in partialSums.Index()) quotient.Add(Monomial.Of(0, degree), (Rational)sum);
            numerator = quotient.Build();
        }

        return new(numerator, pole);
    }

    private static Gaussian ValueAtOne(Polynomial polynomial) =>
        polynomial.Terms.ToArray().Aggregate(Gaussian.Zero, (sum, term) => sum + term.Coefficient);

    private static Polynomial PowerOfT(int exponent) => Polynomial.Of(Monomial.Of(0, exponent), Gaussian.One);
}
