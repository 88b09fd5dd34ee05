using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Faugère's F4 (1999) modulo one prime, recorded as a <see cref="Trace"/>.</summary>
internal sealed class F4
{
    private readonly TermTable _table;
    private readonly PrimeField _field;
    private readonly CancellationToken _cancel;
    private readonly Divisors _divisors;
    private readonly List<int[]> _terms = []; // of each polynomial: the generators, then the basis as it grows
    private readonly List<uint[]> _values = [];
    private readonly List<TraceStep> _steps = [];
    private int[] _columnOf = []; // for each term of the matrix in hand, one more than its column; otherwise 0
    private long _cost;

    private F4(TermTable table, PrimeField field, CancellationToken cancel) =>
        (_table, _field, _cancel, _divisors) = (table, field, cancel, new(table));

    /// <summary>The trace of a run, or null if the prime divides a leading coefficient.</summary>
    public static Trace? Learn(BasisRequest request, PrimeField field, CancellationToken cancel)
    {
        var table = new TermTable(request.Order);
        var (run, generators) = (new F4(table, field, cancel), Array.ConvertAll(request.Generators, table.Read));
        foreach (var generator in generators)
        {
            if (Trace.Image(generator.Coefficients, field) is not { } image) return null;
            run._terms.Add(generator.Terms);
            run._values.Add(image);
        }

        run.Complete(new(table, generators, SugarWeights.Of(table, generators)));
        var minimal = run._divisors.Minimal();
        var wanted = request.Wanted(Array.ConvertAll(minimal, element => table.MonomialOf(run._terms[element][0])));
        var basis = run.Interreduce(Array.ConvertAll(wanted, place => minimal[place]));
        return new(Array.ConvertAll(generators, generator => generator.Coefficients), [.. run._steps], basis, run._cost);
    }

    private void Complete(Agenda agenda)
    {
        var generatorCount = _terms.Count;
        while (agenda.TryTake(out var generators, out var pairs))
        {
            List<Multiple> rows = [.. generators.Select(generator => Multiply(generator, _terms[generator][0]))];
            HashSet<long> seen = [];
            foreach (var pair in pairs)
            {
                var lcm = _table.Find(_table.Component(_terms[generatorCount + pair.First][0]), pair.Lcm);
                foreach (var element in (ReadOnlySpan<int>)[generatorCount + pair.First, generatorCount + pair.Second])
                    if (element != _divisors.Find(lcm) && seen.Add((long)lcm << 32 | (uint)element)) rows.Add(Multiply(element, lcm));
            }

            var first = _terms.Count;
            Eliminate(rows, keepLeaders: false);
            for (var element = first; element < _terms.Count; element++)
            {
                _divisors.Add(_terms[element][0], element);
                agenda.Add(_terms[element][0]);
            }
        }
    }

    private Monomial[][] Interreduce(int[] elements)
    {
        Eliminate([.. elements.Select(element => Multiply(element, _terms[element][0]))], keepLeaders: true);
        return [.. _terms[^elements.Length..].Select(terms => Array.ConvertAll(terms, _table.MonomialOf))];
    }

    /// <summary>Adjoins the echelon form of the remainders of some rows, and records how.</summary>
    private void Eliminate(List<Multiple> rows, bool keepLeaders)
    {
        var (matrix, terms) = Preprocess(rows, keepLeaders);
        _cost += matrix.Entries;
        var needed = new bool[terms.Length];
        var remainders = matrix.Reduce(_values, _field, needed, _cancel);
        var echelon = MacaulayMatrix.Echelon(remainders, terms.Length, _field, _cancel);
        if (echelon.Length == 0) return;
        var spanning = MacaulayMatrix.Spanning(remainders, echelon, terms.Length, _field, _cancel);
        if (spanning.Length < rows.Count)
        {
            matrix = matrix with { Rows = Array.ConvertAll(spanning, number => rows[number]) };
            matrix.Reduce(_values, _field, needed = new bool[terms.Length], _cancel);
        }

        matrix = matrix with { Reducers = Array.FindAll(matrix.Reducers, reducer => needed[reducer.Columns[0]]) };
        _steps.Add(new(matrix, Array.ConvertAll(echelon, row => row.Columns)));
        foreach (var (columns, values) in echelon)
        {
            _terms.Add(Array.ConvertAll(columns, column => terms[column]));
            _values.Add(values);
        }
    }

    /// <summary>
    /// Symbolic preprocessing: a reducer for every term that has one, and the terms as columns. A leader that is kept
    /// gets a column of its own, ahead of all others, where no reducer starts.
    /// </summary>
    private (MacaulayMatrix Matrix, int[] Terms) Preprocess(List<Multiple> rows, bool keepLeaders)
    {
        List<int> terms = keepLeaders ? [.. rows.Select(row => row.Columns[0])] : [];
        List<Multiple> reducers = [];
        var (kept, skipped) = (terms.Count, keepLeaders ? 1 : 0);
        foreach (var row in rows) Collect(row.Columns.AsSpan(skipped), terms);
        for (var next = kept; next < terms.Count; next++)
        {
            if (_divisors.Find(terms[next]) is not (>= 0 and var element)) continue;
            _cancel.ThrowIfCancellationRequested();
            reducers.Add(Multiply(element, terms[next]));
            Collect(reducers[^1].Columns, terms);
        }

        terms.Sort(kept, terms.Count - kept, _table);
        for (var column = kept; column < terms.Count; column++) _columnOf[terms[column]] = column + 1;
        foreach (var reducer in reducers) Renumber(reducer.Columns);
        foreach (var row in rows) Renumber(row.Columns.AsSpan(skipped));
        for (var column = 0; column < kept; column++) rows[column].Columns[0] = column;
        for (var column = kept; column < terms.Count; column++) _columnOf[terms[column]] = 0;
        return (new(terms.Count, [.. reducers], [.. rows]), [.. terms]);
    }

    /// <summary>The multiple with a given leader. It holds terms until <see cref="Preprocess"/> turns them into columns.</summary>
    private Multiple Multiply(int polynomial, int leader)
    {
        var (terms, multiplier) = (_terms[polynomial], _table.Quotient(leader, _terms[polynomial][0]));
        var products = new int[terms.Length];
        for (var k = 0; k < terms.Length; k++) products[k] = _table.Product(multiplier, terms[k]);
        return new(polynomial, products);
    }

    private void Collect(ReadOnlySpan<int> row, List<int> terms)
    {
        if (_columnOf.Length < _table.Count) Array.Resize(ref _columnOf, 2 * _table.Count);
        foreach (var term in row)
        {
            if (_columnOf[term] == 0) terms.Add(term);
            _columnOf[term] = 1;
        }
    }

    private void Renumber(Span<int> row)
    {
        foreach (ref var entry in row) entry = _columnOf[entry] - 1;
    }
}
