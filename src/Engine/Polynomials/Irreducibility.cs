using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

/// <summary>Proves a polynomial irreducible over Q from its images in one variable modulo a prime.</summary>
/// <remarks>
/// An image that keeps the degree in its variable keeps that of every factor. So if such an image in x is irreducible, all
/// factors but one are free of x. One of those that held y would divide the images in y at two points that differ in x alone.
/// Coefficients ascend here, and the last is not zero.
/// </remarks>
internal static class Irreducibility
{
    private const int HighestDegree = 24;

    // About one image in d is irreducible, at degree d.
    private const int TriesPerDegree = 4;

    private static readonly PrimeField Field = new(PrimeField.NthPrime(0));

    /// <summary>False says nothing.</summary>
    public static bool IsProved(IntegerPolynomial polynomial)
    {
        int[] degrees = [.. Enumerable.Range(0, polynomial.Width).Select(polynomial.Degree)];
        int[] variables = [.. Enumerable.Range(0, degrees.Length).Where(variable => degrees[variable] > 0)];
        if (variables.Length == 0 || degrees.Max() > HighestDegree) return false;

        var (x, random) = (variables.MinBy(variable => degrees[variable]), new Random(1));
        uint[] NextPoint() => Array.ConvertAll(degrees, _ => (uint)random.Next((int)Field.Prime));
        uint[]? Image(int variable, uint[] point) => ImageOf(polynomial, variable, degrees[variable], point);
        var here = NextPoint();
        uint[] there = [.. here];
        there[x] = Field.Add(here[x], 1);
        bool IsInNoContent(int y) => Image(y, here) is { } first && Image(y, there) is { } second && AreCoprime(first, second);
        var images = Enumerable.Range(0, TriesPerDegree * degrees[x]).Select(_ => Image(x, NextPoint()));
        return variables.All(y => y == x || IsInNoContent(y)) && images.OfType<uint[]>().Any(IsIrreducible);
    }

    /// <summary>Null if the degree drops.</summary>
    private static uint[]? ImageOf(IntegerPolynomial polynomial, int variable, int degree, uint[] point)
    {
        var image = new uint[degree + 1];
        Func<int, uint> coordinate = other => point[other];
        Span<int> exponents = stackalloc int[point.Length];
        for (var term = 0; term < polynomial.Count; term++)
        {
            polynomial.GetExponents(term, exponents);
            var power = exponents[variable];
            exponents[variable] = 0;
            image[power] = Field.Add(image[power], Field.ValueOfTerm(polynomial.Coefficient(term), exponents, coordinate));
        }

        return image[^1] == 0 ? null : image;
    }

    /// <summary>Ben-Or's test: t^(p^k) − t is the product of the irreducibles whose degree divides k.</summary>
    private static bool IsIrreducible(uint[] f)
    {
        var inverse = Field.Inverse(f[^1]);
        var monic = Array.ConvertAll(f, coefficient => Field.Multiply(coefficient, inverse));
        uint[] power = [0, 1];
        for (var k = 1; 2 * k < f.Length; k++)
        {
            power = Frobenius(power, monic);
            uint[] difference = [.. power, 0, 0];
            difference[1] = Field.Subtract(difference[1], 1);
            if (!AreCoprime(monic, Remainder(difference, monic))) return false;
        }

        return true;
    }

    private static uint[] Frobenius(uint[] f, uint[] modulus)
    {
        uint[] power = [1];
        for (var bit = 1u << (int)uint.Log2(Field.Prime); bit > 0; bit >>= 1)
        {
            power = Remainder(Product(power, power), modulus);
            if ((Field.Prime & bit) != 0) power = Remainder(Product(power, f), modulus);
        }

        return power;
    }

    private static bool AreCoprime(uint[] f, uint[] g) => g.Length == 0 ? f.Length == 1 : AreCoprime(g, Remainder(f, g));

    private static uint[] Product(uint[] f, uint[] g)
    {
        var product = new uint[f.Length + g.Length];
        for (var i = 0; i < f.Length; i++)
            for (var j = 0; j < g.Length; j++) product[i + j] = Field.Reduce(product[i + j] + (ulong)f[i] * g[j]);
        return product;
    }

    /// <summary>The dividend may end in zeros.</summary>
    private static uint[] Remainder(uint[] dividend, uint[] divisor)
    {
        uint[] rest = [.. dividend];
        var inverse = divisor[^1] == 1 ? 1 : Field.Inverse(divisor[^1]);
        for (var shift = rest.Length - divisor.Length; shift >= 0; shift--)
        {
            var multiple = Field.Negate(Field.Multiply(rest[shift + divisor.Length - 1], inverse));
            for (var i = 0; i < divisor.Length; i++)
                rest[shift + i] = Field.Reduce(rest[shift + i] + (ulong)multiple * divisor[i]);
        }

        return rest[..(rest.AsSpan().LastIndexOfAnyExcept(0u) + 1)];
    }
}
