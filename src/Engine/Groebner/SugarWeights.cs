using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

internal static class SugarWeights
{
    private const int Largest = 1000;

    /// <summary>
    /// Positive weights of the variables that make the generators homogeneous: all 1, or else the only such choice. Taken
    /// by that degree, no basis element is ever superseded, whatever the term order.
    /// </summary>
    public static int[]? Of(TermTable table, IntegerRow[] generators)
    {
        var variables = table.Order.Variables;
        int[] Difference(int term, int leader) =>
            [.. table.Exponents(term).ToArray().Select((e, v) => e - table.Exponents(leader)[v])];
        var differences =
            generators.SelectMany(row => row.Terms.Skip(1).Select(term => Difference(term, row.Terms[0]))).ToArray();
        if (differences.All(difference => difference.Sum() == 0)) return [.. Enumerable.Repeat(1, variables)];
        if (differences.Any(difference => difference.Min() >= 0 || difference.Max() <= 0)) return null;
        var rows =
            Array.ConvertAll(differences, difference => SparseVector.FromEntries(difference.Select((e, v) => (v, (Rational)e))));
        if (Kernel.OfRows(rows, variables, WorkContext.Inline(default)) is not [var only]) return null;
        var weights = only.Primitive().Values.ToArray();
        return weights.Length == variables && weights.All(weight => weight.Sign > 0 && weight <= Largest)
            ? Array.ConvertAll(weights, weight => (int)weight.Numerator)
            : null;
    }
}
