using Prolong.Engine.Arithmetic;
using Prolong.Engine.Groebner;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Groebner;

/// <summary>
/// Polynomial systems for tests, and a textbook Buchberger algorithm that shares only the term order with the engine.
/// </summary>
internal static class Systems
{
    /// <summary>A comma-separated list, in variables that are numbered as their letters stand in a word.</summary>
    public static Polynomial[] Read(string letters, string list)
    {
        var reader =
            new PolynomialReader(name => Polynomial.Variable(letters.IndexOf(((Name)name).Text, StringComparison.Ordinal)));
        return [.. list.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(
            text => reader.Read(Parser.ParseEquation(text).Difference))];
    }

    public static Polynomial RandomPolynomial(Random random, int variables, int terms, int degree, bool isComplex = false)
    {
        var sum = new PolynomialBuilder();
        for (var k = 0; k < terms; k++)
        {
            var monomial = Enumerable.Range(0, random.Next(degree + 1))
                .Aggregate(Monomial.One, (m, _) => m * Monomial.Of(random.Next(variables)));
            sum.Add(monomial, new Gaussian(random.Next(1, 4) * (2 * random.Next(2) - 1), isComplex ? random.Next(-1, 2) : 0));
        }

        return sum.Build();
    }

    public static Polynomial[] Katsura(int n)
    {
        Polynomial U(int k) => Math.Abs(k) > n ? Polynomial.Zero : Polynomial.Variable(Math.Abs(k));
        Polynomial Sum(Func<int, Polynomial> term) => Enumerable.Range(-n, 2 * n + 1).Select(term).Aggregate((x, y) => x + y);
        return [Sum(U) - Polynomial.One, .. Enumerable.Range(0, n).Select(m => Sum(k => U(k) * U(m - k)) - U(m))];
    }

    /// <summary>A polynomial with values for its first variables, and the others renumbered from 0.</summary>
    public static Polynomial At(Polynomial polynomial, Gaussian[] point) =>
        new Substitution(v => v < point.Length ? Polynomial.Constant(point[v]) : Polynomial.Variable(v - point.Length))
            .Apply(polynomial, Solving.Cancel);

    public static Polynomial Monic(Polynomial f, TermOrder order) => f * order.Leader(f).Coefficient.Inverse();

    /// <summary>The reduced monic basis by ascending leader, with no criterion at all.</summary>
    public static Polynomial[] TextbookBasis(IEnumerable<Polynomial> generators, TermOrder order)
    {
        List<Polynomial> basis = [];
        var pending = new PriorityQueue<Polynomial, int>(generators.Select(f => (f, 0)));
        while (pending.TryDequeue(out var next, out _))
        {
            if (Remainder(next, basis, order) is not { IsZero: false } remainder) continue;
            var f = Monic(remainder, order);
            foreach (var g in basis)
            {
                var (left, right) = (order.Leader(f).Monomial, order.Leader(g).Monomial);
                var s = f * Polynomial.Of(Excess(right, left), 1) - g * Polynomial.Of(Excess(left, right), 1);
                if (Excess(left, right).Keep(v => v >= order.Variables).IsOne) pending.Enqueue(s, s.Degree);
            }

            basis.Add(f);
        }

        basis.Sort((f, g) => order.Compare(order.Leader(f).Monomial, order.Leader(g).Monomial));
        List<Polynomial> reduced = [];
        foreach (var f in basis)
            if (Remainder(f, reduced, order) is { IsZero: false } remainder) reduced.Add(remainder);
        return [.. reduced];
    }

    public static Polynomial Remainder(Polynomial f, IReadOnlyList<Polynomial> monic, TermOrder order)
    {
        var (remainder, leaders) = (Polynomial.Zero, monic.Select(g => order.Leader(g).Monomial).ToList());
        while (!f.IsZero)
        {
            var (monomial, coefficient) = order.Leader(f);
            var divisor = leaders.FindIndex(leader => Excess(leader, monomial).IsOne);
            if (divisor < 0) remainder += Polynomial.Of(monomial, coefficient);
            f -= divisor < 0
                ? Polynomial.Of(monomial, coefficient)
                : monic[divisor] * Polynomial.Of(Excess(monomial, leaders[divisor]), coefficient);
        }

        return remainder;
    }

    private static Monomial Excess(Monomial x, Monomial y)
    {
        var excess = Monomial.One;
        foreach (var (variable, exponent) in x) excess *= Monomial.Of(variable, Math.Max(0, exponent - y.Exponent(variable)));
        return excess;
    }
}
