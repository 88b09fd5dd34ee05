using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Finds the new staircase modulo the prime of a run, from the lowest monomial up.</summary>
internal sealed class FglmWalk(F4 run, int[] staircase, CancellationToken cancel)
{
    // The matrix of normal forms is dense.
    private const int LargestDimension = 8000;

    private readonly Dictionary<int, int> _places = staircase.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    private readonly Dictionary<(int Variable, int Length), int> _tableNumbers = [];
    private readonly List<Multiple[]> _tables = [];

    /// <summary>The change to the order of a request, and the terms of its basis, if the run's ideal has few solutions.</summary>
    public static (Fglm Change, Monomial[][] Basis)? TryRun(F4 run, BasisRequest request, CancellationToken cancel)
    {
        var variables = Enumerable.Range(0, request.Order.Variables);
        var powers = run.Leaders().Count(leader => run.Table.MonomialOf(leader).Count == 1);
        if (request.Order.Components > 0 || powers < request.Order.Variables) return null;
        List<int> staircase = [TermTable.One];
        HashSet<int> seen = [];
        for (var next = 0; next < staircase.Count && staircase.Count <= LargestDimension; next++)
        {
            int[] products = [.. variables.Select(v => Times(run.Table, v, staircase[next]))];
            staircase.AddRange(products.Where(term => seen.Add(term) && run.Divisors.Find(term) < 0));
        }

        return staircase.Count > LargestDimension ? null : new FglmWalk(run, [.. staircase], cancel).Walk(request);
    }

    private static int Times(TermTable table, int variable, int term)
    {
        var exponents = table.Exponents(term).ToArray();
        exponents[variable]++;
        return table.Find(0, exponents);
    }

    private (Fglm, Monomial[][]) Walk(BasisRequest request)
    {
        var table = new TermTable(request.Order);
        var (corners, span) = (new Divisors(table), new DenseEchelon(staircase.Length, run.Field, RowArithmetic.Best, cancel));
        var next = new PriorityQueue<(int Parent, int Variable), int>(
            [(default, TermTable.One)], Comparer<int>.Create((x, y) => table.Compare(y, x)));
        List<int> terms = [], parents = [], products = [];
        List<uint[]> forms = [[1, .. new uint[staircase.Length - 1]]];
        while (next.TryDequeue(out var step, out var term))
        {
            if (corners.Find(term) >= 0 || (terms.Count > 0 && terms[^1] == term)) continue;
            if (term != TermTable.One)
            {
                parents.Add(step.Parent);
                products.Add(TableOf(step.Variable, step.Parent == 0 ? 1 : staircase.Length));
                forms.Add(Fglm.Multiply(forms[step.Parent], _tables[products[^1]], run.Values, run.Field));
            }

            terms.Add(term);
            var rank = span.Rank;
            span.AddRows([new([.. Enumerable.Range(0, staircase.Length)], forms[^1])]);
            if (span.Rank == rank) corners.Add(term, term);
            for (var v = 0; span.Rank > rank && v < table.Order.Variables; v++)
                next.Enqueue((terms.Count - 1, v), Times(table, v, term));
        }

        var wanted = request.Wanted(Array.ConvertAll(corners.Minimal(), table.MonomialOf));
        var change = new Fglm(staircase.Length, [.. parents], [.. products], [.. _tables], wanted, []);
        var results = Array.ConvertAll(change.Relations(run.Values, run.Field, cancel), relation => relation.Columns);
        var basis = Array.ConvertAll(
            results, columns => Array.ConvertAll(columns, column => table.MonomialOf(terms[^(column - staircase.Length + 1)])));
        return (change with { Results = results }, basis);
    }

    /// <summary>The number of the table of a variable times the first old terms. Most variables multiply only 1.</summary>
    private int TableOf(int variable, int length)
    {
        if (_tableNumbers.TryGetValue((variable, length), out var number)) return number;
        var products = Array.ConvertAll(staircase[..length], term => Times(run.Table, variable, term));
        var relation = run.AddRelations(Array.FindAll(products, product => !_places.ContainsKey(product)));
        _tables.Add(Array.ConvertAll(products, product => _places.TryGetValue(product, out var place)
            ? new Multiple(-1, [place])
            : new Multiple(relation, [0, .. run.Terms(relation++).Skip(1).Select(term => _places[term])])));
        return _tableNumbers[(variable, length)] = _tables.Count - 1;
    }
}
