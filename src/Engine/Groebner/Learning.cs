using Prolong.Engine.Arithmetic;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Groebner;

/// <summary>
/// The route to a basis modulo one prime. In an order that is not graded, F4 on input that is not homogeneous is either
/// quick or soon meets terms of any degree. So it gets a short trial; after that a graded basis is found and converted.
/// </summary>
internal static class Learning
{
    // A Hilbert series costs about as much as a matrix with this many entries for each pair of leaders.
    private const long WorthASeries = 20;

    /// <summary>The trace of a run, or null if the prime divides a leading coefficient.</summary>
    public static Trace? Run(BasisRequest request, PrimeField field, CancellationToken cancel)
    {
        var table = new TermTable(request.Order);
        var rows = Array.ConvertAll(request.Generators, table.Read);
        uint[][] images = [.. rows.Select(row => Trace.Image(row.Coefficients, field)).OfType<uint[]>()];
        if (images.Length < rows.Length) return null;
        F4 Start()
        {
            var fresh = new F4(table, field, cancel);
            foreach (var (row, image) in rows.Zip(images)) fresh.Add(row.Terms, image);
            return fresh;
        }

        var (run, generators) = (Start(), Enumerable.Range(0, rows.Length).ToArray());
        Trace Finish(Fglm? change, Monomial[][] basis) =>
            new(Array.ConvertAll(rows, row => row.Coefficients), [.. run.Steps], change, basis, run.Cost);
        var weights = request.Order.IsGraded ? null : SugarWeights.Of(table, rows);
        if (weights is null && !request.Order.IsGraded) run.Budget = request.Trial;
        run.Complete(generators, request.Known, weights);
        if (WantedPart(run, request) is { } direct) return Finish(null, direct);

        run = Start();
        run.MoveTo(request.Order.Graded, generators, (_, term) => table.Exponents(term).ToArray());
        run.Complete(generators, request.Known);
        if (FglmWalk.TryRun(run, request, cancel) is var (change, converted)) return Finish(change, converted);
        ConvertHomogenised(run, request.Order, cancel);
        return Finish(null, WantedPart(run, request)!);
    }

    /// <summary>Reduces the wanted elements of a basis and gives their terms, unless the run is over its budget.</summary>
    private static Monomial[][]? WantedPart(F4 run, BasisRequest request)
    {
        if (run.IsOverBudget) return null;
        var leaders = run.Leaders();
        var wanted = Array.ConvertAll(request.Wanted(Array.ConvertAll(leaders, run.Table.MonomialOf)), place => leaders[place]);
        var reduced = Enumerable.Range(run.Values.Count, wanted.Length);
        run.AddRelations(wanted);
        return run.IsOverBudget
            ? null
            : [.. reduced.Select(element => Array.ConvertAll(run.Terms(element), run.Table.MonomialOf))];
    }

    /// <summary>
    /// A graded basis, homogenised, generates the homogenised ideal and gives its Hilbert series. So in the new order a
    /// degree is done as soon as the leaders leave as few terms of it (Traverso 1996).
    /// </summary>
    private static void ConvertHomogenised(F4 run, TermOrder order, CancellationToken cancel)
    {
        var graded = run.Table;
        var leaders = run.Leaders();
        var first = run.AddRelations(leaders);
        var target = new Lazy<HilbertSeries>(() => Series(graded, leaders, order.Variables + 1, cancel));
        int[] generators = [.. Enumerable.Range(first, leaders.Length)];
        int Degree(int term) => graded.Exponents(term).ToArray().Sum();
        run.MoveTo(
            order.ThenBlock(1), generators, (f, term) => [.. graded.Exponents(term), Degree(leaders[f - first]) - Degree(term)]);
        var (found, foundAt) = (HilbertSeries.Zero, -1);
        run.Complete(generators, isComplete: degree =>
        {
            var count = (long)run.Values.Count - first;
            if (run.LastCost < WorthASeries * count * count || order.Variables >= Cone.MaxAxes) return false;
            if (foundAt != run.Values.Count)
                (found, foundAt) = (Series(run.Table, run.Leaders(), run.Table.Order.Variables, cancel), run.Values.Count);
            return found.Counts(degree)[^1] == target.Value.Counts(degree)[^1];
        });

        var (homogeneous, basis) = (run.Table, run.Divisors.Minimal());
        run.MoveTo(order, basis, (_, term) => homogeneous.Exponents(term)[..^1].ToArray());
        foreach (var element in basis) run.Divisors.Add(run.Terms(element)[0], element);
    }

    /// <summary>The Hilbert series of the terms in so many variables that no leader divides.</summary>
    private static HilbertSeries Series(TermTable table, int[] terms, int variables, CancellationToken cancel)
    {
        var leaders = terms.ToLookup(
            table.Component, term => (int[])[.. table.Exponents(term), .. new int[variables - table.Order.Variables]]);
        return Enumerable.Range(0, Math.Max(1, table.Order.Components))
            .Select(component => HilbertSeries.Of(new(variables, leaders[component]), cancel))
            .Aggregate((x, y) => x + y);
    }
}
