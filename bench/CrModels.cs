using Prolong.Engine.Polynomials;

namespace Prolong.Bench;

/// <summary>Families of large CR models, as problem files.</summary>
internal static class CrModels
{
    public static string Hyperquadric(int positive, int negative) =>
        Model([string.Concat(Enumerable.Range(1, positive + negative)
            .Select(a => $"{(a > positive ? " - " : " + ")}abs(z{a})^2"))]);

    public static string RandomQuadric(int n, int k)
    {
        var random = new Random(1);
        return Model(Enumerable.Range(0, k).Select(_ => string.Join(" + ",
            from a in Enumerable.Range(1, n)
            from b in Enumerable.Range(a, n - a + 1)
            select $"Re(({random.Next(-9, 10)} + {random.Next(-9, 10)}*I)*z{a}*conj(z{b}))")));
    }

    /// <summary>The Hermitian matrix Im W = Z Z* for a square Z.</summary>
    public static string MatrixQuadric(int size) => Model(
        from row in Enumerable.Range(0, size)
        from column in Enumerable.Range(0, size)
        let entry = string.Join(" + ", Enumerable.Range(1, size).Select(i => $"z{row * size + i}*conj(z{column * size + i})"))
        select $"{(row <= column ? "Re" : "Im")}({entry})");

    /// <summary>The pencil of the unit form and a diagonal one, whose eigenvalues are 0 and some parameters.</summary>
    public static string Pencil(int parameters) => $"parameters: a1..a{parameters}\n" + Model(
    [
        string.Join(" + ", Enumerable.Range(1, parameters + 1).Select(i => $"abs(z{i})^2")),
        string.Join(" + ", Enumerable.Range(1, parameters).Select(i => $"a{i}*abs(z{i})^2")),
    ]);

    /// <summary>One equation for each real monomial that holds both z and conj z, up to a degree.</summary>
    public static string Rigid(int n, int degree)
    {
        string[] names = [.. Enumerable.Range(1, n).Select(a => $"z{a}")];
        Monomial[] monomials = [.. Enumerable.Range(1, degree - 1)
            .SelectMany(d => WeightedMonomials.OfWeight(d, [.. names.Select(_ => 1)], default))];
        return Model(
            from left in monomials
            from right in monomials
            where left.Degree + right.Degree <= degree
            select $"{(left.CompareTo(right) >= 0 ? "Re" : "Im")}({left.Format(names)}*conj({right.Format(names)}))");
    }

    private static string Model(IEnumerable<string> heights) =>
        string.Concat(heights.Select((height, j) => $"Im(w{j + 1}) = {height}\n"));
}
