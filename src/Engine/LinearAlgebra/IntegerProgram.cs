using System.Numerics;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>Small integer programs in exact arithmetic: the dual simplex method under branch and bound.</summary>
internal static class IntegerProgram
{
    /// <summary>
    /// A cheapest vector of positive integers in the cone where <c>row · x ≥ 0</c> for every row, or none if the cone
    /// has no positive vector. No cost is negative. After <paramref name="maxBranches"/> it gives the best so far.
    /// </summary>
    public static Rational[]? CheapestPositivePoint(IReadOnlyList<SparseVector> cone, Rational[] costs, int maxBranches)
    {
        Rational Cost(Rational[] point) =>
            point.Zip(costs).Aggregate(Rational.Zero, (sum, pair) => sum + pair.First * pair.Second);

        (SparseVector Row, Rational Least)[] root = [.. cone.Select(row => (row, Rational.Zero))];
        if (Relax(root, costs) is not { } corner) return null;
        var unit = corner.Aggregate(Rational.Zero, (content, x) => Rational.Gcd(content, x));
        var best = Array.ConvertAll(corner, x => x / unit); // a cone holds every multiple of its points

        var open = new Queue<(SparseVector Row, Rational Least)[]>([root]);
        for (var branches = 0; branches < maxBranches && open.TryDequeue(out var bounds); branches++)
        {
            if (Relax(bounds, costs) is not { } point || Cost(point) >= Cost(best)) continue;
            var fractional = Array.FindIndex(point, x => !x.IsInteger);
            if (fractional < 0)
            {
                best = point;
                continue;
            }

            Rational floor = BigInteger.Divide(point[fractional].Numerator, point[fractional].Denominator);
            open.Enqueue([.. bounds, (-SparseVector.Unit(fractional), -floor)]);
            open.Enqueue([.. bounds, (SparseVector.Unit(fractional), floor + 1)]);
        }

        return best;
    }

    /// <summary>The cheapest rational x ≥ 1 with <c>row · x ≥ least</c> for every bound.</summary>
    /// <remarks>
    /// Each row of the table is a quantity that must not be negative, as an affine function of n others that are now
    /// zero. The first n rows are x − 1. Pivots follow Bland's rule, which cannot cycle.
    /// </remarks>
    private static Rational[]? Relax((SparseVector Row, Rational Least)[] bounds, Rational[] costs)
    {
        var n = costs.Length;
        Rational[] Affine(SparseVector row, Rational least) =>
            [.. Enumerable.Range(0, n).Select(i => row[i]), row.Entries.Aggregate(-least, (sum, entry) => sum + entry.Value)];

        var atLeastOne = Enumerable.Range(0, n).Select(i => Affine(SparseVector.Unit(i), 1));
        Rational[][] table = [.. atLeastOne, .. bounds.Select(bound => Affine(bound.Row, bound.Least))];
        Rational[] objective = [.. costs, 0];
        var atZero = Enumerable.Range(0, n).ToArray();
        while (Array.FindIndex(table, row => row[n].Sign < 0) is >= 0 and var violated)
        {
            Rational[] pivot = [.. table[violated]];
            var helpful = Enumerable.Range(0, n).Where(j => pivot[j].Sign > 0).ToList();
            if (helpful.Count == 0) return null;
            var column = helpful.MinBy(j => (objective[j] / pivot[j], atZero[j]));
            atZero[column] = violated;
            foreach (var row in table.Append(objective).Where(row => !row[column].IsZero))
            {
                var factor = row[column] / pivot[column];
                for (var j = 0; j <= n; j++) row[j] = j == column ? factor : row[j] - factor * pivot[j];
            }
        }

        return Array.ConvertAll(table[..n], row => row[n] + 1);
    }
}
