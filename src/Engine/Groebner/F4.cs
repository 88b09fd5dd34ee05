using System.Runtime.InteropServices;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Groebner;

/// <summary>
/// Faugère's F4 (1999) modulo one prime, recorded step by step. Polynomials are numbered as they arise, and keep their
/// numbers when the run moves on to another term order.
/// </summary>
internal sealed class F4(TermTable firstTable, PrimeField prime, CancellationToken cancel)
{
    private readonly List<int[]> _terms = [];
    private TermTable _table = firstTable;
    private Divisors _divisors = new(firstTable);
    private int[] _columnOf = []; // for each term of the matrix in hand, one more than its column; otherwise 0

    public TermTable Table => _table;

    public Divisors Divisors => _divisors;

    public PrimeField Field => prime;

    /// <summary>The coefficients of each polynomial.</summary>
    public List<uint[]> Values { get; } = [];

    public List<TraceStep> Steps { get; } = [];

    /// <summary>The entries of all matrices so far.</summary>
    public long Cost { get; private set; }

    /// <summary>Once the cost passes this, the run stops short, and its results mean nothing.</summary>
    public long Budget { get; set; } = long.MaxValue;

    public bool IsOverBudget => Cost > Budget;

    /// <summary>The entries of the last matrix.</summary>
    public long LastCost { get; private set; }

    /// <summary>The minimal leaders of the basis, ascending.</summary>
    public int[] Leaders() => Array.ConvertAll(_divisors.Minimal(), element => _terms[element][0]);

    /// <summary>The terms of a polynomial, in the order of its values.</summary>
    public int[] Terms(int polynomial) => _terms[polynomial];

    public void Add(int[] terms, uint[] values)
    {
        _terms.Add(terms);
        Values.Add(values);
    }

    /// <summary>Starts an empty basis in another order, and carries some polynomials over by a map of their terms.</summary>
    public void MoveTo(TermOrder order, int[] polynomials, Func<int, int, int[]> exponentsOf)
    {
        var table = new TermTable(order);
        foreach (var polynomial in polynomials)
            _terms[polynomial] =
                Array.ConvertAll(_terms[polynomial], term => table.Find(_table.Component(term), exponentsOf(polynomial, term)));
        (_table, _divisors) = (table, new(table));
    }

    /// <summary>Completes some polynomials to a Gröbner basis, whose minimal part is then in <see cref="Divisors"/>.</summary>
    /// <param name="generators">Their numbers.</param>
    /// <param name="known">How many of the first are a Gröbner basis already.</param>
    /// <param name="weights">The degrees of the variables for choosing pairs, if not 1.</param>
    /// <param name="isComplete">Tells from the leaders so far whether the pairs of a degree would all reduce to 0.</param>
    public void Complete(int[] generators, int known = 0, int[]? weights = null, Func<int, bool>? isComplete = null)
    {
        var agenda = new Agenda(_table, Array.ConvertAll(generators, Terms), known, weights);
        List<int> elements = [.. generators[..known]];
        foreach (var element in elements) _divisors.Add(_terms[element][0], element);
        while (!IsOverBudget && agenda.TryTake(out var taken, out var pairs))
        {
            if (isComplete?.Invoke(agenda.Degree) == true) continue;
            List<Multiple> rows = [.. taken.Select(place => new Multiple(generators[place], [.. _terms[generators[place]]]))];
            HashSet<long> seen = [];
            foreach (var pair in pairs)
            {
                var lcm = _table.Find(_table.Component(_terms[elements[pair.First]][0]), pair.Lcm);
                foreach (var element in (ReadOnlySpan<int>)[elements[pair.First], elements[pair.Second]])
                    if (element != _divisors.Find(lcm) && seen.Add((long)lcm << 32 | (uint)element))
                        rows.Add(Multiply(element, lcm));
            }

            var first = _terms.Count;
            Eliminate(rows, keepLeaders: false);
            for (var element = first; element < _terms.Count; element++)
            {
                _divisors.Add(_terms[element][0], element);
                agenda.Add(_terms[element][0]);
                elements.Add(element);
            }
        }
    }

    /// <summary>Adjoins t − NF(t) for some terms t that the basis reduces, and returns the number of the first.</summary>
    public int AddRelations(int[] terms)
    {
        Eliminate([.. terms.Select(term => Multiply(_divisors.Find(term), term))], keepLeaders: true);
        return _terms.Count - terms.Length;
    }

    /// <summary>The first of some multiples whose remainders span those of all.</summary>
    public (int Polynomial, int Leader)[] Independent((int Polynomial, int Leader)[] multiples)
    {
        var (matrix, terms) = Preprocess([.. multiples.Select(row => Multiply(row.Polynomial, row.Leader))], keepLeaders: false);
        var remainders = matrix.Reduce(Values, prime, needed: null, cancel);
        var echelon = MacaulayMatrix.Echelon(remainders, terms.Length, prime, cancel);
        return Array.ConvertAll(MacaulayMatrix.Spanning(remainders, echelon, terms.Length, prime, cancel), row => multiples[row]);
    }

    /// <summary>Adjoins the echelon form of the remainders of some rows, and records how.</summary>
    private void Eliminate(List<Multiple> rows, bool keepLeaders)
    {
        var (matrix, terms) = Preprocess(rows, keepLeaders);
        LastCost = matrix.Entries;
        if (IsOverBudget) return;
        var needed = new bool[terms.Length];
        var remainders = matrix.Reduce(Values, prime, needed, cancel);
        var echelon = MacaulayMatrix.Echelon(remainders, terms.Length, prime, cancel);
        if (echelon.Length == 0) return;
        var spanning = MacaulayMatrix.Spanning(remainders, echelon, terms.Length, prime, cancel);
        if (spanning.Length < rows.Count)
        {
            matrix = matrix with { Rows = Array.ConvertAll(spanning, number => rows[number]) };
            matrix.Reduce(Values, prime, needed = new bool[terms.Length], cancel);
        }

        matrix = matrix with { Reducers = Array.FindAll(matrix.Reducers, reducer => needed[reducer.Columns[0]]) };
        Steps.Add(new(matrix, Array.ConvertAll(echelon, row => row.Columns)));
        foreach (var (columns, values) in echelon) Add(Array.ConvertAll(columns, column => terms[column]), values);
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
        for (var next = kept; next < terms.Count && !IsOverBudget; next++)
        {
            if (_divisors.Find(terms[next]) is not (>= 0 and var element)) continue;
            cancel.ThrowIfCancellationRequested();
            reducers.Add(Multiply(element, terms[next]));
            Collect(reducers[^1].Columns, terms);
        }

        _table.Sort(CollectionsMarshal.AsSpan(terms)[kept..]);
        for (var column = kept; column < terms.Count; column++) _columnOf[terms[column]] = column + 1;
        foreach (var reducer in reducers) Renumber(reducer.Columns);
        foreach (var row in rows) Renumber(row.Columns.AsSpan(skipped));
        for (var column = 0; column < kept; column++) rows[column].Columns[0] = column;
        for (var column = kept; column < terms.Count; column++) _columnOf[terms[column]] = 0;
        return (new(terms.Count, [.. reducers], [.. rows]), [.. terms]);
    }

    /// <summary>
    /// The multiple with a given leader. It holds terms until <see cref="Preprocess"/> turns them into columns.
    /// </summary>
    private Multiple Multiply(int polynomial, int leader)
    {
        var (terms, multiplier) = (_terms[polynomial], _table.Quotient(leader, _terms[polynomial][0]));
        var products = new int[terms.Length];
        Cost += terms.Length;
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
