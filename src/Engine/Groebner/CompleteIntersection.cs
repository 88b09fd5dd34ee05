using Prolong.Engine.Arithmetic;
using Prolong.Engine.Indices;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>
/// A short proof of the basis of a regular sequence. No homogeneous polynomials F leave fewer terms of any degree than a
/// regular sequence of their degrees does. So if the leaders of G leave just that many, and G ⊂ (F), then G is a Gröbner basis
/// of (F). That takes one exact reduction for each element, where Buchberger's criterion takes one for each pair.
/// </summary>
internal static class CompleteIntersection
{
    /// <summary>Whether this argument proves a candidate, homogeneous and by ascending leader. False disproves nothing.</summary>
    public static bool Proves(Polynomial[] generators, Polynomial[] candidate, TermOrder order, WorkContext work)
    {
        if (!HasRegularSeries(generators, candidate, order, work.Cancel)) return false;
        var basis = new Shared<Polynomial[]>(candidate);
        if (work.Run(new ChooseSources(generators, basis, order)) is not { } sources) return false;
        Polynomial[] all = [.. generators, .. candidate];
        Polynomial[] members = [.. sources.Select(source => all[source.Polynomial] * Polynomial.Of(source.Multiplier, 1))];
        var terms = candidate.Sum(element => (long)element.Count);
        var items = members.GroupBy(member => member.Degree)
            .SelectMany(alike => Batches.Cut(alike, _ => terms, Certificate.TermsInItem))
            .Select(batch => new Coordinates(basis, order, batch));

        // If the lower elements lie in (F), so do the remainders of a degree, and so does whatever they span.
        SparseVector[] spanning = [.. work.RunAll(items).SelectMany(batch => batch).OfType<SparseVector>()];
        return spanning.Length == candidate.Length && Kernel.NullityBound(spanning, work.Cancel) == 0;
    }

    private static bool HasRegularSeries(
        Polynomial[] generators, Polynomial[] candidate, TermOrder order, CancellationToken cancel)
    {
        var count = order.Variables;
        if (order.Components > 1 || generators.Length > count || count > Cone.MaxAxes) return false;
        int[] Leader(Polynomial f) => [.. Enumerable.Range(0, count).Select(order.Leader(f).Monomial.Exponent)];
        var powers = generators.Select((f, variable) => IndexSet.With(new int[count], variable, Leader(f).Sum()));
        return HilbertSeries.Of(new(count, powers), cancel) == HilbertSeries.Of(new(count, candidate.Select(Leader)), cancel);
    }

    /// <summary>A generator, or a multiple of an element of lower degree, which is numbered after the generators.</summary>
    private sealed record Source(int Polynomial, Monomial Multiplier);

    /// <summary>For each degree, sources whose remainders modulo a prime span the elements of that degree.</summary>
    [WorkKind("groebner.sources")]
    private sealed record ChooseSources(Polynomial[] Generators, Shared<Polynomial[]> Basis, TermOrder Order)
        : WorkItem<Source[]?>
    {
        public override bool IsSmall => Basis.Value.Sum(element => (long)element.Count) < Certificate.TermsInItem / 100;

        public override Source[]? Run(WorkContext work)
        {
            var (table, pairs) = (new TermTable(Order), new PairQueue(productCriterion: true));
            var run = new F4(table, new(PrimeField.NthPrime(0)), work.Cancel);
            foreach (var row in Generators.Concat(Basis.Value).Select(table.Read))
            {
                if (Trace.Image(row.Coefficients, run.Field) is not { } image) return null;
                run.Add(row.Terms, image);
            }

            int Leader(int polynomial) => run.Terms(polynomial)[0];
            int Degree(int polynomial) => pairs.DegreeOf(table.Exponents(Leader(polynomial)));
            List<int> elements = [];
            List<Source> sources = [];
            foreach (var alike in Enumerable.Range(Generators.Length, Basis.Value.Length).GroupBy(Degree).OrderBy(g => g.Key))
            {
                while (pairs.Count > 0 && pairs.LowestDegree < alike.Key) pairs.TakeLowestDegree();
                var due = pairs.Count > 0 && pairs.LowestDegree == alike.Key ? pairs.TakeLowestDegree() : [];
                var multiples = Enumerable.Range(0, Generators.Length).Where(f => Degree(f) == alike.Key)
                    .Select(f => (f, Leader(f)))
                    .Concat(due.SelectMany(pair => new[] { pair.First, pair.Second }, (pair, element) =>
                        (elements[element], table.Find(0, pair.Lcm))));
                foreach (var (polynomial, leader) in run.Independent([.. multiples.Distinct()]))
                {
                    var multiplier = table.Exponents(table.Quotient(leader, Leader(polynomial)));
                    sources.Add(new(polynomial, Monomial.FromExponents(multiplier)));
                }

                foreach (var element in alike)
                {
                    run.Divisors.Add(Leader(element), element);
                    pairs.Add(0, [.. table.Exponents(Leader(element))]);
                    elements.Add(element);
                }
            }

            return [.. sources];
        }
    }

    /// <summary>
    /// Reduces some polynomials of one degree by the lower elements of a basis. Gives the coefficients of each remainder at
    /// the leaders, or null if it is not a combination of the elements of its degree.
    /// </summary>
    [WorkKind("groebner.coordinates")]
    private sealed record Coordinates(Shared<Polynomial[]> Basis, TermOrder Order, Polynomial[] Members)
        : WorkItem<SparseVector?[]>
    {
        public override bool IsSmall =>
            Basis.Value.Sum(element => (long)element.Count) * Members.Length < Certificate.TermsInItem / 10;

        public override SparseVector?[] Run(WorkContext work)
        {
            var degree = Members[0].Degree;
            var lower = Reducer.Of(Basis.Value.Where(g => g.Degree < degree).OrderBy(g => g.Degree), Order, work.Cancel);
            var alike = Basis.Value.Index().Where(element => element.Item.Degree == degree).ToArray();
            var own = Reducer.Of(alike.Select(element => element.Item), Order, work.Cancel);
            var places = alike.ToDictionary(element => Order.Leader(element.Item).Monomial, element => element.Index);
            return Array.ConvertAll(Array.ConvertAll(Members, lower.Remainder), remainder => own.Remainder(remainder).IsZero
                ? SparseVector.FromEntries(
                    from term in remainder.Terms.ToArray()
                    where places.ContainsKey(term.Monomial)
                    select (places[term.Monomial], term.Coefficient.Re))
                : null);
        }
    }
}
