using Prolong.Engine.Polynomials;
using Row = System.Collections.Generic.Dictionary<int, Prolong.Engine.Parameters.Fraction>;

namespace Prolong.Engine.Parameters;

/// <summary>A vector over the field of a stratum: its nonzero entries, by ascending index.</summary>
internal sealed record ParametricVector((int Index, Fraction Value)[] Entries)
{
    /// <summary>The values of polynomials in the parameters, at distinct indices.</summary>
    public static ParametricVector Of(IEnumerable<(int Index, Polynomial Value)> entries, StratumField field) =>
        Of(entries.Select(entry => (entry.Index, field.Of(entry.Value))));

    public static ParametricVector Of(IEnumerable<(int Index, Fraction Value)> entries) =>
        new([.. entries.Where(entry => !entry.Value.IsZero).OrderBy(entry => entry.Index)]);

    /// <summary>
    /// The multiple whose entries are polynomials with no common factor. If some entry vanishes nowhere, as the 1 of a
    /// kernel vector does, then neither does the multiplier.
    /// </summary>
    public ParametricVector WithoutDenominators(StratumField field)
    {
        var multiple = Polynomial.One;
        foreach (var (_, value) in Entries) multiple *= field.Cancel(value.Denominator, multiple).Numerator;
        var numerators = Array.ConvertAll(
            Entries, entry => field.Reduce(entry.Value.Numerator * field.Cancel(multiple, entry.Value.Denominator).Numerator));
        return Of(Entries.Zip(Divisibility.Primitive(numerators), (entry, value) => (entry.Index, value)), field);
    }
}

/// <summary>
/// Sparse elimination in the field of a stratum. It takes constant pivots first, then those that are known not to vanish,
/// then the smallest, so that it assumes little.
/// </summary>
internal sealed class ParametricMatrix
{
    private readonly StratumField _field;
    private readonly bool _isLeftmost;
    private readonly Row?[] _rows; // null once it is a pivot row
    private readonly int[] _versions; // how often each row has changed, which tells a stale place in the queue
    private readonly Dictionary<int, HashSet<int>> _rowsWith = []; // for each column, the rows that hold it
    private readonly PriorityQueue<(int Row, int Version), (int Column, int Cost, int Length, int Row)> _queue = new();

    private ParametricMatrix(IEnumerable<ParametricVector> rows, StratumField field, bool isLeftmost)
    {
        (_field, _isLeftmost) = (field, isLeftmost);
        _rows = [.. rows.Select(row => row.Entries.ToDictionary(entry => entry.Index, entry => entry.Value))];
        _versions = new int[_rows.Length];
        for (var number = 0; number < _rows.Length; number++)
        {
            foreach (var column in _rows[number]!.Keys) RowsWith(column).Add(number);
            Schedule(number);
        }
    }

    /// <summary>
    /// The reduced echelon form, by ascending pivot. It is canonical, at the price of pivots that it cannot choose.
    /// </summary>
    public static ParametricVector[] Echelon(IEnumerable<ParametricVector> rows, StratumField field, CancellationToken cancel) =>
        [.. Eliminate(rows, field, isLeftmost: true, cancel).Select(pivot => pivot.Row)];

    /// <summary>A basis of the span in which each row is 1 at its own pivot and 0 at the others, by ascending pivot.</summary>
    public static (int Pivot, ParametricVector Row)[] Eliminate(
        IEnumerable<ParametricVector> rows, StratumField field, bool isLeftmost, CancellationToken cancel)
    {
        var pivots = new ParametricMatrix(rows, field, isLeftmost).Forward(cancel);
        Dictionary<int, Row> reduced = [];
        foreach (var (pivot, row) in Enumerable.Reverse(pivots))
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var column in row.Keys.Where(reduced.ContainsKey).Order().ToArray())
                Clear(row, column, reduced[column], field);
            reduced[pivot] = row;
        }

        return [.. reduced.Keys.Order().Select(
            pivot => (pivot, ParametricVector.Of(reduced[pivot].Select(entry => (entry.Key, entry.Value)))))];
    }

    /// <summary>A basis of the solutions x of <c>row · x = 0</c>, each 1 at one free unknown and 0 at the others.</summary>
    public static ParametricVector[] Kernel(
        IEnumerable<ParametricVector> rows, int unknowns, StratumField field, CancellationToken cancel)
    {
        var pivots = Eliminate(rows, field, isLeftmost: false, cancel);
        var entries =
            pivots.SelectMany(row => row.Row.Entries.Select(entry => (Free: entry.Index, Entry: (row.Pivot, -entry.Value))))
            .ToLookup(entry => entry.Free, entry => entry.Entry);
        var free = Enumerable.Range(0, unknowns).Except(pivots.Select(row => row.Pivot));
        return [.. free.Select(unknown => ParametricVector.Of(entries[unknown].Append((unknown, Fraction.One))))];
    }

    /// <summary>Whether vectors from a larger stratum have values here, which are a basis of the span of a given basis.</summary>
    public static bool Specialises(
        ParametricVector[] general, ParametricVector[] special, StratumField field, CancellationToken cancel)
    {
        if (general.Length != special.Length) return false;
        ParametricVector[] both = [.. general, .. special];
        var values = Array.ConvertAll(
            both, vector => Array.ConvertAll(vector.Entries, entry => (entry.Index, Value: field.Specialise(entry.Value))));
        if (values.Any(entries => entries.Any(entry => entry.Value is null))) return false;
        var vectors =
            Array.ConvertAll(values, entries => ParametricVector.Of(entries.Select(entry => (entry.Index, entry.Value!))));
        int Rank(ParametricVector[] rows) => new ParametricMatrix(rows, field, isLeftmost: false).Forward(cancel).Count;
        return Rank(vectors[..general.Length]) == general.Length && Rank(vectors) == general.Length;
    }

    /// <summary>Takes off the multiple of a pivot row that makes an entry 0.</summary>
    private static void Clear(Row row, int column, Row pivotRow, StratumField field)
    {
        row.Remove(column, out var entry);
        var factor = -entry!;
        foreach (var (other, value) in pivotRow)
        {
            if (other == column) continue;
            var sum = field.Add(row.GetValueOrDefault(other, Fraction.Zero), field.Multiply(factor, value));
            if (sum.IsZero) row.Remove(other);
            else row[other] = sum;
        }
    }

    private List<(int Pivot, Row Row)> Forward(CancellationToken cancel)
    {
        List<(int, Row)> pivots = [];
        while (_queue.TryDequeue(out var next, out _))
        {
            if (next.Version != _versions[next.Row]) continue;
            var row = _rows[next.Row]!;
            _rows[next.Row] = null;
            var pivot = _isLeftmost
                ? row.Keys.Min()
                : row.Keys.MinBy(column => (Cost(row[column]), RowsWith(column).Count, column));
            var inverse = _field.Inverse(row[pivot]);
            foreach (var column in row.Keys.ToArray())
            {
                row[column] = column == pivot ? Fraction.One : _field.Multiply(row[column], inverse);
                RowsWith(column).Remove(next.Row);
            }

            foreach (var number in RowsWith(pivot).Order())
            {
                cancel.ThrowIfCancellationRequested();
                Clear(_rows[number]!, pivot, row, _field);
                foreach (var column in row.Keys)
                    _ = _rows[number]!.ContainsKey(column) ? RowsWith(column).Add(number) : RowsWith(column).Remove(number);
                Schedule(number);
            }

            pivots.Add((pivot, row));
        }

        return pivots;
    }

    private void Schedule(int number)
    {
        var (row, version) = (_rows[number]!, ++_versions[number]);
        if (row.Count == 0) return;
        var column = _isLeftmost ? row.Keys.Min() : 0;
        var cost = _isLeftmost ? Cost(row[column]) : row.Values.Any(value => value.IsConstant) ? 0 : row.Values.Min(Cost);
        _queue.Enqueue((number, version), (column, cost, row.Count, number));
    }

    // Only a short entry is factored to see whether it is known not to vanish.
    private int Cost(Fraction entry)
    {
        const int Short = 4;
        var (degree, terms) = (entry.Numerator.Degree, entry.Numerator.Count);
        return entry.IsConstant ? 0 : terms <= Short && _field.IsKnownNonzero(entry) ? 1 + degree : 100 * (degree + terms);
    }

    private HashSet<int> RowsWith(int column) => _rowsWith.TryGetValue(column, out var rows) ? rows : _rowsWith[column] = [];
}
