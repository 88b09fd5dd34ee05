using Prolong.Cli.Reports;
using Prolong.Engine.Polynomials;

namespace Prolong.Cli.Verification;

/// <summary>Divisibility of monomials, and counting by listing.</summary>
internal static class Staircase
{
    private const int LargestLevel = 200_000;

    extension(Monomial monomial)
    {
        public IEnumerable<(int Variable, int Exponent)> Powers() => Enumerable.Range(0, monomial.Count).Select(i => monomial[i]);

        public Value Factorial() =>
            monomial.Powers().SelectMany(power => Enumerable.Range(1, power.Exponent))
                .Aggregate((Value)1, (product, k) => product * k);

        public bool IsMultipleOf(Monomial divisor) => divisor.Degree <= monomial.Degree
            && divisor.Powers().All(power => monomial.Exponent(power.Variable) >= power.Exponent);

        /// <summary>What is left of it when all that it shares with another is taken out.</summary>
        public Monomial Without(Monomial other) => monomial.Powers()
            .Select(power => (power.Variable, Excess: power.Exponent - other.Exponent(power.Variable)))
            .Where(power => power.Excess > 0)
            .Aggregate(Monomial.One, (rest, power) => rest * Monomial.Of(power.Variable, power.Excess));
    }

    /// <summary>The monomials that no leader divides, degree by degree, until a degree has none.</summary>
    public static IEnumerable<Monomial[]> Outside(Monomial[] leaders, int variables)
    {
        Monomial[] level = [Monomial.One];
        while ((level = Array.FindAll(level, monomial => !leaders.Any(leader => monomial.IsMultipleOf(leader)))).Length > 0)
        {
            yield return level;
            if (level.Length > LargestLevel) throw new NotSupportedException("there are too many to list");
            level = [.. level.SelectMany(monomial => Enumerable.Range(0, variables).Select(x => monomial * Monomial.Of(x)))
                .Distinct()];
        }
    }

    /// <summary>
    /// Compares <c>hilbert</c>, and <c>dimension</c> if there is one, with a count outside each unknown's leaders.
    /// </summary>
    public static IEnumerable<(string, Series)> Counts(JsonPart result, Monomial[][] leaders, int variables)
    {
        var stated = result.Texts("hilbert");
        var isFinite = leaders.All(own =>
            Enumerable.Range(0, variables).All(x => own.Any(leader => leader.Exponent(x) == leader.Degree)));
        var counts = leaders.SelectMany(own => Outside(own, variables).Take(isFinite ? int.MaxValue : stated.Length))
            .ToLookup(level => level[0].Degree, level => (long)level.Length);
        foreach (var (order, count) in stated.Index())
            yield return Audit.Unless($"{counts[order].Sum()}" == count, $"there are {counts[order].Sum()} of order {order}");
        var dimension = isFinite ? $"{counts.Sum(level => level.Sum())}" : "infinite";
        if (result.Has("dimension"))
            yield return Audit.Unless(dimension == result.Text("dimension"), $"the dimension is {dimension}");
    }

    /// <summary>By degree, and then the one with less of the last variable that differs is higher.</summary>
    public static int Grevlex(Monomial x, Monomial y, IEnumerable<int> variables)
    {
        int[] differences = [.. variables.Select(variable => x.Exponent(variable) - y.Exponent(variable))];
        return differences.Sum() is not 0 and var excess ? excess : -differences.LastOrDefault(difference => difference != 0);
    }
}
