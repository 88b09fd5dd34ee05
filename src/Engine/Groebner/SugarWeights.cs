using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

internal static class SugarWeights
{
    private const int Largest = 1000;

    /// <summary>
    /// The positive weights of the variables that make the generators homogeneous, if there is just one such choice.
    /// Taken by that degree, no basis element is ever superseded, whatever the term order.
    /// </summary>
    public static int[]? Of(TermTable table, IntegerRow[] generators)
    {
        var variables = table.Order.Variables;
        if (table.Order.Blocks.Length == 1) return null;
        SparseVector Difference(int term, int leader) => SparseVector.FromEntries(
            Enumerable.Range(0, variables).Select(v => (v, (Rational)(table.Exponents(term)[v] - table.Exponents(leader)[v]))));
        var differences = generators.SelectMany(row => row.Terms.Skip(1).Take(2 * variables).Select(term => Difference(term, row.Terms[0])));
        if (Kernel.OfRows([.. differences], variables, WorkContext.Inline(default)) is not [var only]) return null;
        var weights = only.Primitive().Values.ToArray();
        return weights.Length == variables && weights.All(weight => weight.Sign > 0 && weight <= Largest)
            ? Array.ConvertAll(weights, weight => (int)weight.Numerator)
            : null;
    }
}
