using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Groebner;

/// <summary>
/// A change of order in a quotient of finite dimension (Faugère, Gianni, Lazard and Mora 1993): the new basis is the
/// linear relations among the normal forms of the new staircase and its corners.
/// </summary>
/// <param name="Dimension">How many terms the old staircase has. The first is 1.</param>
/// <param name="Parents">For each new monomial after 1, ascending: the earlier one that it is a variable times.</param>
/// <param name="Products">For each such monomial, that variable times each old term: see <see cref="Multiply"/>.</param>
/// <param name="Tables">The distinct tables that <paramref name="Products"/> numbers.</param>
/// <param name="Wanted">Which relations, by ascending leader, are wanted.</param>
/// <param name="Results">The columns of those relations.</param>
internal sealed record Fglm(int Dimension, int[] Parents, int[] Products, Multiple[][] Tables, int[] Wanted, int[][] Results)
{
    /// <summary>The normal form of x·f. Entry j of the table gives x·bⱼ: as a relation x·bⱼ − NF, or as one old term.</summary>
    public static uint[] Multiply(uint[] f, Multiple[] table, List<uint[]> values, PrimeField field)
    {
        var product = new uint[f.Length];
        for (var j = 0; j < table.Length; j++)
        {
            if (f[j] == 0) continue;
            var ((polynomial, columns), factor) = (table[j], (ulong)field.Negate(f[j]));
            if (polynomial < 0) product[columns[0]] = field.Add(product[columns[0]], f[j]);
            for (var k = 1; k < columns.Length; k++)
                product[columns[k]] = field.Reduce(product[columns[k]] + factor * values[polynomial][k]);
        }

        return product;
    }

    /// <summary>The wanted relations. Column <c>Dimension + k</c> is the k-th new monomial from the top.</summary>
    public ModularRow[] Relations(List<uint[]> values, PrimeField field, CancellationToken cancel)
    {
        List<uint[]> forms = [[1, .. new uint[Dimension - 1]]];
        for (var i = 0; i < Parents.Length; i++)
        {
            cancel.ThrowIfCancellationRequested();
            forms.Add(Multiply(forms[Parents[i]], Tables[Products[i]], values, field));
        }

        int[] staircase = [.. Enumerable.Range(0, Dimension)];
        ModularRow[] rows =
            [.. forms.Select((f, i) => new ModularRow([.. staircase, Dimension + Parents.Length - i], [.. f, 1]))];
        var echelon = MacaulayMatrix.Echelon(rows, Dimension + rows.Length, field, cancel);
        return Array.ConvertAll(Wanted, place => echelon[^(place + 1)]);
    }
}
