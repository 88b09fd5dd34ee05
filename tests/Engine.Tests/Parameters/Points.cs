using Prolong.Engine.Arithmetic;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Tests.Groebner;

namespace Prolong.Engine.Tests.Parameters;

internal static class Points
{
    /// <summary>Values of two parameters. Small systems degenerate at many of them, and at few others.</summary>
    public static IEnumerable<Gaussian[]> Grid
    {
        get
        {
            Gaussian[] values =
                [0, 1, -1, 2, -2, 3, -3, Rational.FromFraction(1, 2), Rational.FromFraction(-2, 3), Gaussian.I, 17];
            return from a in values from b in values select new[] { a, b };
        }
    }

    /// <summary>The answer at a point, where exactly one case must hold.</summary>
    public static T At<T>(this CaseTree<T> tree, Gaussian[] point) where T : class
    {
        bool Vanishes(Polynomial f) => Systems.At(f, point).IsZero;
        return Assert.Single(tree.Cases, found => found.Stratum.Zero.All(Vanishes) && !found.Stratum.NotAllZero.Any(
            list => list.All(Vanishes))).Answer;
    }

    /// <summary>The conditions in a, b, c, as in <c>a - 1 | b; c, a</c>: the equations, then the lists.</summary>
    public static string Text(this Stratum stratum)
    {
        static string List(Polynomial[] list) => string.Join(", ", list.Select(f => f.Format(["a", "b", "c"])));
        return $"{List(stratum.Zero)} | {string.Join("; ", stratum.NotAllZero.Select(List))}".Trim();
    }

    public static Stratum Conditions(string text, bool isReal = false) => new(
        3,
        isReal,
        Systems.Read("abc", text.Split('|')[0].Trim()),
        [.. text.Split('|')[1].Split(';', StringSplitOptions.RemoveEmptyEntries).Select(list => Systems.Read("abc", list))]);
}
