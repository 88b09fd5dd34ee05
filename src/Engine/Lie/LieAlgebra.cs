using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Lie;

/// <summary>A nonzero commutator of two basis elements, with <c>Left &lt; Right</c>, in the basis.</summary>
internal sealed record Commutator(int Left, int Right, SparseVector Value);

/// <summary>A Lie algebra over Q by its structure constants: the nonzero commutators, ordered by left and then right.</summary>
internal sealed record LieAlgebra(int Dimension, Commutator[] Commutators)
{
    private (int Other, SparseVector Value)[][]? _adjoints;

    /// <summary>
    /// An algebra with constants in Q(i), over Q: in the basis e₁, e₂, … if they are real, else in e₁, ie₁, e₂, ie₂, …
    /// </summary>
    public static LieAlgebra OverRationals(
        int dimension, IEnumerable<(int Left, int Right, (int Element, Gaussian Scalar)[] Value)> table, bool isReal)
    {
        Gaussian[] units = isReal ? [Gaussian.One] : [Gaussian.One, Gaussian.I];
        var commutators =
            from entry in table
            from left in units.Index()
            from right in units.Index()
            let value = SparseVector.FromEntries(
                from term in entry.Value
                let scalar = term.Scalar * left.Item * right.Item
                from part in new[] { scalar.Re, scalar.Im }.Take(units.Length).Index()
                select (term.Element * units.Length + part.Index, part.Item))
            select new Commutator(entry.Left * units.Length + left.Index, entry.Right * units.Length + right.Index, value);
        return new(dimension * units.Length, [.. commutators.OrderBy(commutator => (commutator.Left, commutator.Right))]);
    }

    /// <summary>The nonzero brackets [element, other], by ascending other.</summary>
    public (int Other, SparseVector Value)[] Adjoint(int element) => (_adjoints ??= Tabulate())[element];

    public SparseVector Bracket(int left, int right)
    {
        var row = Adjoint(left);
        var (low, high) = (0, row.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (row[middle].Other == right) return row[middle].Value;
            if (row[middle].Other < right) low = middle + 1;
            else high = middle;
        }

        return SparseVector.Zero;
    }

    private (int, SparseVector)[][] Tabulate()
    {
        var rows = Enumerable.Range(0, Dimension).Select(_ => new List<(int, SparseVector)>()).ToArray();
        foreach (var (left, right, value) in Commutators)
        {
            rows[left].Add((right, value));
            rows[right].Add((left, -value));
        }

        return Array.ConvertAll(rows, row => row.ToArray());
    }
}
