using Prolong.Cli.Reports;

namespace Prolong.Cli.Verification;

/// <summary>A commutator table at a point. An element is a linear form in which variable k is basis element k, from 0.</summary>
internal sealed class Table
{
    private static readonly Series Zero = 0;

    private readonly Dictionary<(int, int), Series> _entries = [];

    public Table(IEnumerable<JsonPart> brackets, int dimension, Point point)
    {
        foreach (var bracket in brackets)
        {
            var (left, right) = (Index(bracket.Text("left"), dimension), Index(bracket.Text("right"), dimension));
            var value = Element(bracket.Entries("value"), dimension, point);
            if (left >= right || !_entries.TryAdd((left, right), value))
                throw new InvalidDataException($"the commutator of {left + 1} and {right + 1} is out of place");
            _entries[(right, left)] = -value;
        }
    }

    public Series this[int left, int right] => _entries.GetValueOrDefault((left, right), Zero);

    public static Series Element((string Key, string Value)[] terms, int dimension, Point point) =>
        Series.Sum(terms.Select(term => Series.Variable(Index(term.Key, dimension)) * point.Values.Of(term.Value)));

    public static IEnumerable<(int Element, Value Coefficient)> Terms(Series element) => element.Terms.Select(term =>
        term.Monomial.Degree == 1
            ? (term.Monomial[0].Variable, term.Value)
            : throw new InvalidDataException("a term is not linear"));

    public static IEnumerable<(int Left, int Right)> Pairs(int dimension) =>
        from right in Enumerable.Range(0, dimension) from left in Enumerable.Range(0, right) select (left, right);

    public Series Bracket(Series x, Series y) => Series.Sum(
        from left in Terms(x)
        from right in Terms(y)
        select this[left.Element, right.Element] * (left.Coefficient * right.Coefficient));

    public (string Fault, Series Residual) Jacobi(int i, int j, int k)
    {
        IEnumerable<Series> Nested(int x, int y, int z) =>
            Terms(this[y, z]).Select(term => this[x, term.Element] * term.Coefficient);
        return ($"not for the elements {i + 1}, {j + 1} and {k + 1}",
            Series.Sum([.. Nested(i, j, k), .. Nested(j, k, i), .. Nested(k, i, j)]));
    }

    /// <summary>[X, Y] = XY − YX, less the table's value. A value with an element beyond the fields is passed over.</summary>
    /// <param name="fields">For each basis element, its component along each variable where that is not zero.</param>
    public IEnumerable<(string Fault, Series Residual)> Commutators(Dictionary<int, Series>[] fields)
    {
        var slopes = Array.ConvertAll(fields, field => (
            from component in field
            let powers = component.Value.Terms.SelectMany(term => term.Monomial.Powers())
            from variable in powers.Select(power => power.Variable).Distinct()
            select (Along: component.Key, By: variable, Slope: component.Value.Derivative(variable))).ToArray());
        IEnumerable<(int Along, Series Part)> Applied(int x, int y) =>
            slopes[y].Where(entry => fields[x].ContainsKey(entry.By))
                .Select(entry => (entry.Along, fields[x][entry.By] * entry.Slope));

        // A slope that is left out is zero only to one order less than its series.
        var order = fields.SelectMany(field => field.Values).Aggregate(
            Series.Whole, (least, series) => Math.Min(least, series.Order));
        Series unknown = order == Series.Whole ? 0 : new Series([], order - 1);
        return
            from pair in Pairs(fields.Length)
            let value = Terms(this[pair.Left, pair.Right])
            where value.All(term => term.Element < fields.Length)
            let claimed = value.SelectMany(
                term => fields[term.Element].Select(entry => (Along: entry.Key, Part: entry.Value * term.Coefficient)))
            from parts in Applied(pair.Right, pair.Left).Concat(claimed).Select(entry => (entry.Along, Part: -entry.Part))
                .Concat(Applied(pair.Left, pair.Right)).GroupBy(entry => entry.Along, entry => entry.Part)
            select ($"not [X{pair.Left + 1}, X{pair.Right + 1}]", Series.Sum(parts.Append(unknown)));
    }

    private static int Index(string number, int dimension) =>
        int.TryParse(number, out var index) && index >= 1 && index <= dimension
            ? index - 1
            : throw new InvalidDataException($"there is no basis element {number}");
}
