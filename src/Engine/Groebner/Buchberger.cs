using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>Buchberger's algorithm over the integers, which is the quickest way for a small system and needs no proof.</summary>
internal static class Buchberger
{
    private const int ShortBits = 128;

    /// <summary>The reduced basis, or null if it costs more than the budget.</summary>
    /// <param name="budget">In the units of <see cref="Reducer.Cost"/>.</param>
    /// <param name="request">The whole basis is found, whatever part is wanted.</param>
    /// <param name="whileShort">What is added to the budget for as long as the leading coefficients stay short.</param>
    /// <param name="cancel">Stops the work.</param>
    public static Polynomial[]? Within(long budget, BasisRequest request, long whileShort, CancellationToken cancel)
    {
        var table = new TermTable(request.Order);
        var rows = Array.ConvertAll(request.Generators, table.Read);
        var agenda = new Agenda(table, Array.ConvertAll(rows, row => row.Terms), request.Known, weights: null);
        var reducer = new Reducer(table, cancel) { Budget = budget + whileShort };
        Array.ForEach(rows[..request.Known], reducer.Add);
        while (agenda.TryTake(out var taken, out var pairs, mostPairs: 1))
        {
            var remainders = taken.Select(generator => reducer.Remainder(rows[generator]))
                .Concat(pairs.Select(reducer.Remainder));
            foreach (var remainder in remainders)
            {
                if (reducer.IsOverBudget) return null;
                if (remainder.IsZero) continue;
                var element = remainder.Primitive();
                if (element.Coefficients[0].GetBitLength() > ShortBits) reducer.Budget = budget;
                reducer.Add(element);
                agenda.Add(remainder.Terms[0]);
            }
        }

        var basis = reducer.Interreduce();
        return reducer.IsOverBudget ? null : basis;
    }
}
