using Prolong.Engine.Polynomials;

namespace Prolong.Cli.Verification;

/// <summary>
/// Schoolbook elimination. A row is a series, each of whose monomials is an unknown; its constant is never a pivot.
/// </summary>
internal sealed class Echelon
{
    private readonly List<(Monomial Pivot, Series Row)> _rows = [];

    public Echelon(IEnumerable<Series> rows)
    {
        foreach (var row in rows) Add(row);
    }

    public int Rank => _rows.Count;

    /// <summary>The pivot is a monomial with the earliest variable that is left.</summary>
    public void Add(Series row)
    {
        foreach (var (pivot, earlier) in _rows)
            if (row[pivot] != default) row -= earlier * row[pivot];
        var candidates = row.Terms.Where(term => !term.Monomial.IsOne && !term.Value.IsZero).ToArray();
        if (candidates.Length == 0) return;
        var (monomial, value) = candidates.MinBy(term => term.Monomial[0].Variable);
        _rows.Add((monomial, row / value));
    }

    /// <summary>For rows of degree 1: the values of the pivot variables that make them vanish, the others being 0.</summary>
    public IEnumerable<(int Variable, Value Value)> Solution()
    {
        Dictionary<Monomial, Value> values = new() { [Monomial.One] = 1 };
        foreach (var (pivot, row) in Enumerable.Reverse(_rows))
        {
            values[pivot] = row.Terms.Aggregate(
                (Value)0, (sum, term) => sum - term.Value * values.GetValueOrDefault(term.Monomial));
            yield return (pivot[0].Variable, values[pivot]);
        }
    }
}
