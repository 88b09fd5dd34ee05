using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// A kernel modulo a prime. <c>Vectors[i]</c> is 1 at <c>FreeColumns[i]</c> and 0 at the other free columns, which ascend.
/// </summary>
internal sealed record ModularKernel(int[] FreeColumns, ModularRow[] Vectors);

/// <summary>
/// Finds a kernel modulo a prime. It pivots on the shortest row, at its rarest column (after Markowitz), and hands what
/// is left to <see cref="DenseEchelon"/> once fill-in makes that cheaper.
/// </summary>
internal sealed class SparseElimination
{
    // How many dense multiplications take the time of merging one sparse entry.
    private const int DenseAdvantage = 64;

    // A dense system narrower than this is over before the vector loops would be compiled.
    private const int NarrowestDense = 48;

    private readonly PrimeField _field;
    private readonly CancellationToken _cancel;
    private readonly ModularRow[] _rows; // shorter than their arrays: see _lengths
    private readonly int[] _lengths; // 0 once a row is used or has vanished
    private readonly List<int>?[] _rowsOf; // for each column, the rows that have held it at some time; null once it is a pivot
    private readonly int[] _counts; // for each column, the rows that hold it now
    private readonly BucketQueue _shortest = new(); // rows by length, with stale entries for their earlier lengths
    private readonly List<(int Column, ModularRow Row)> _pivots = []; // each row is monic, and free of the earlier pivots
    private ModularRow _merged = new([], []);
    private long _entries;
    private int _liveRows;

    private SparseElimination(ModularRow[] rows, int columnCount, PrimeField field, CancellationToken cancel)
    {
        (_rows, _field, _cancel) = (rows, field, cancel);
        _lengths = Array.ConvertAll(rows, row => row.Count);
        _counts = new int[columnCount];
        foreach (var row in rows)
            foreach (var column in row.Columns) _counts[column]++;
        _rowsOf = Array.ConvertAll(_counts, count => new List<int>(count));
        for (var row = 0; row < rows.Length; row++)
        {
            if (_lengths[row] == 0) continue;
            foreach (var column in rows[row].Columns) _rowsOf[column]!.Add(row);
            _shortest.Enqueue(row, _lengths[row]);
            _entries += _lengths[row];
            _liveRows++;
        }
    }

    /// <summary>
    /// The kernel of the matrix with these rows, which it overwrites. A row that holds one of the first
    /// <paramref name="preferred"/> columns has its pivot among those.
    /// </summary>
    public static ModularKernel KernelOf(
        ModularRow[] rows, int columnCount, PrimeField field, CancellationToken cancel, int preferred = 0)
    {
        var elimination = new SparseElimination(rows, columnCount, field, cancel);
        elimination.EliminateWhileSparse(preferred);
        elimination.EliminateDensely();
        return elimination.BackSubstitute();
    }

    private void EliminateWhileSparse(int preferred)
    {
        while (_shortest.TryDequeue(out var row, out var length))
        {
            if (length != _lengths[row]) continue;
            _cancel.ThrowIfCancellationRequested();
            var columns = _rows[row].Columns;
            var position = 0;
            for (var k = 1; k < length && (columns[k] < preferred || columns[0] >= preferred); k++)
                if (_counts[columns[k]] < _counts[columns[position]]) position = k;

            // One column less saves a dense elimination about width² multiplications.
            long width = _counts.Length - _pivots.Count;
            var merges = (_counts[columns[position]] - 1) * (length + _entries / _liveRows);
            if (length > 2 && width >= NarrowestDense && merges * DenseAdvantage > width * width) return;
            Pivot(row, position);
        }
    }

    private void Pivot(int row, int position)
    {
        var pivot = Take(row);
        var column = pivot.Columns[position];
        var inverse = _field.Inverse(pivot.Values[position]);
        foreach (ref var value in pivot.Values.AsSpan()) value = _field.Multiply(value, inverse);
        _pivots.Add((column, pivot));
        foreach (var other in _rowsOf[column]!)
        {
            var at = Array.BinarySearch(_rows[other].Columns, 0, _lengths[other], column);
            if (at >= 0) AddMultiple(other, _field.Negate(_rows[other].Values[at]), pivot);
        }

        _rowsOf[column] = null;
    }

    private ModularRow Take(int row)
    {
        var (columns, values) = _rows[row];
        var length = _lengths[row];
        foreach (var column in columns.AsSpan(0, length)) _counts[column]--;
        SetLength(row, 0);
        return length == columns.Length ? new(columns, values) : new(columns[..length], values[..length]);
    }

    private void AddMultiple(int row, uint factor, ModularRow pivot)
    {
        var (columns, values) = _rows[row];
        var length = _lengths[row];
        if (_merged.Count < length + pivot.Count)
            _merged = new(new int[2 * (length + pivot.Count)], new uint[2 * (length + pivot.Count)]);
        var (mergedColumns, mergedValues) = _merged;
        var (i, count) = (0, 0);
        for (var k = 0; k < pivot.Count; k++)
        {
            var column = pivot.Columns[k];
            for (; i < length && columns[i] < column; i++, count++)
                (mergedColumns[count], mergedValues[count]) = (columns[i], values[i]);
            var isNew = i == length || columns[i] != column;
            var value = _field.Reduce((isNew ? 0 : values[i++]) + (ulong)factor * pivot.Values[k]);
            if (isNew) _rowsOf[column]!.Add(row);
            _counts[column] += isNew ? 1 : value == 0 ? -1 : 0;
            if (value != 0) (mergedColumns[count], mergedValues[count++]) = (column, value);
        }

        var total = count + length - i;
        var target = total <= columns.Length ? _rows[row] : new(new int[total + total / 2], new uint[total + total / 2]);
        columns.AsSpan(i, length - i).CopyTo(target.Columns.AsSpan(count));
        values.AsSpan(i, length - i).CopyTo(target.Values.AsSpan(count));
        mergedColumns.AsSpan(0, count).CopyTo(target.Columns);
        mergedValues.AsSpan(0, count).CopyTo(target.Values);
        _rows[row] = target;
        SetLength(row, total);
    }

    private void SetLength(int row, int length)
    {
        if (length == 0) _liveRows--;
        else if (length != _lengths[row]) _shortest.Enqueue(row, length);
        _entries += length - _lengths[row];
        _lengths[row] = length;
    }

    private void EliminateDensely()
    {
        if (_liveRows == 0) return;
        int[] live = [.. Enumerable.Range(0, _counts.Length).Where(column => _counts[column] > 0)];
        var places = Places(live);
        ModularRow[] rows = [.. Enumerable.Range(0, _rows.Length).Where(row => _lengths[row] > 0).Select(Take)];
        foreach (var row in rows)
            foreach (ref var column in row.Columns.AsSpan()) column = places[column];

        var echelon = new DenseEchelon(live.Length, _field, RowArithmetic.Best, _cancel);
        echelon.AddRows(rows);
        for (var number = 0; number < echelon.Rank; number++)
        {
            var entries = echelon.Row(number);
            var pivot = live[echelon.Pivots[number]];
            var (columns, values) = (new List<int> { pivot }, new List<uint> { 1 });
            for (var place = 0; place < entries.Length; place++)
            {
                if (entries[place] == 0) continue;
                columns.Add(live[echelon.FreeColumns[place]]);
                values.Add(entries[place]);
            }

            _pivots.Add((pivot, new([.. columns], [.. values])));
            _rowsOf[pivot] = null;
        }
    }

    /// <summary>Writes each unknown in terms of the free ones, from the last pivot to the first.</summary>
    private ModularKernel BackSubstitute()
    {
        int[] free = [.. Enumerable.Range(0, _counts.Length).Where(column => _rowsOf[column] is not null)];
        var solved = new ModularRow[_counts.Length];
        for (var i = 0; i < free.Length; i++) solved[free[i]] = new([i], [1]);
        var sums = new uint[free.Length];
        List<int> touched = [];
        for (var number = _pivots.Count - 1; number >= 0; number--)
        {
            _cancel.ThrowIfCancellationRequested();
            var (pivot, row) = _pivots[number];
            for (var k = 0; k < row.Count; k++)
            {
                if (row.Columns[k] == pivot) continue;
                var (vectors, values) = solved[row.Columns[k]];
                for (var i = 0; i < vectors.Length; i++)
                {
                    if (sums[vectors[i]] == 0) touched.Add(vectors[i]);
                    sums[vectors[i]] = _field.Reduce(sums[vectors[i]] + (ulong)_field.Negate(row.Values[k]) * values[i]);
                }
            }

            solved[pivot] = Gather(sums, touched);
        }

        return new(free, ModularMatrix.Transpose(solved, free.Length));
    }

    private static ModularRow Gather(uint[] sums, List<int> touched)
    {
        if (touched.Count == 0) return new([], []);
        touched.Sort();
        var (indices, values) = (new List<int>(touched.Count), new List<uint>(touched.Count));
        foreach (var index in touched)
        {
            if (sums[index] == 0) continue;
            indices.Add(index);
            values.Add(sums[index]);
            sums[index] = 0;
        }

        touched.Clear();
        return new([.. indices], [.. values]);
    }

    private int[] Places(int[] columns)
    {
        var places = new int[_counts.Length];
        for (var place = 0; place < columns.Length; place++) places[columns[place]] = place;
        return places;
    }
}
