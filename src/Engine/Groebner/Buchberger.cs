using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Buchberger's algorithm over the integers, which is the quickest way for a small system and needs no proof.</summary>
internal static class Buchberger
{
    /// <summary>The reduced basis, or null if it costs more than the budget.</summary>
    public static Polynomial[]? Within(long budget, BasisRequest request, CancellationToken cancel)
    {
        var table = new TermTable(request.Order);
        var rows = Array.ConvertAll(request.Generators, table.Read);
        var agenda = new Agenda(table, Array.ConvertAll(rows, row => row.Terms), request.Known, weights: null);
        var reducer = new Reducer(table, cancel) { Budget = budget };
        Array.ForEach(rows[..request.Known], reducer.Add);
        while (agenda.TryTake(out var taken, out var pairs, mostPairs: 1))
        {
            var remainders = taken.Select(generator => reducer.Remainder(rows[generator]))
                .Concat(pairs.Select(reducer.Remainder));
            foreach (var remainder in remainders)
            {
                if (reducer.Cost > budget) return null;
                if (remainder.IsZero) continue;
                reducer.Add(remainder.Primitive());
                agenda.Add(remainder.Terms[0]);
            }
        }

        var basis = reducer.Interreduce();
        return reducer.Cost > budget ? null : basis;
    }
}
