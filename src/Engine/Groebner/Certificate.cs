using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>
/// Proved bases, by Arnold's theorem (2003). Let F be homogeneous, and let G over Q have the leaders of a basis of F
/// modulo a prime. If G is a Gröbner basis and F reduces to 0, then (F) ⊂ (G); and in each degree the rank of (G) is that
/// of (F) modulo the prime, at most that of (F). So (F) = (G). Other input is homogenised first.
/// </summary>
internal static class Certificate
{
    // Pairs are gathered until the product of their number and the terms of the basis is about this.
    private const long TermsInItem = 300_000;

    public static Polynomial[] ProvedBasis(Polynomial[] generators, TermOrder order, WorkContext work)
    {
        var t = new AdjoinedVariable(order);
        var homogeneous = Array.ConvertAll(generators, t.Homogenise);
        var basis = MultiModular.Traces(new(homogeneous, t.Order), work)
            .Select(trace => MultiModular.Lift(trace, work))
            .First(candidate => candidate is not null && IsBasisHolding(homogeneous, candidate, t.Order, work))!;
        return work.Run(new Interreduce(Array.ConvertAll(basis, element => t.At(1, element)), order));
    }

    /// <summary>Whether the generators and the S-polynomials of the candidate all reduce to 0, exactly.</summary>
    public static bool IsBasisHolding(Polynomial[] generators, Polynomial[] candidate, TermOrder order, WorkContext work)
    {
        var (queue, shared) = (new PairQueue(productCriterion: order.Components <= 1), new Shared<Polynomial[]>(candidate));
        foreach (var element in candidate)
        {
            var exponents = new int[order.Variables];
            queue.Add(order.Unpack(order.Leader(element).Monomial, exponents), exponents);
        }

        List<Pair> pairs = [];
        while (queue.Count > 0) pairs.AddRange(queue.TakeLowestDegree());
        var terms = candidate.Sum(element => (long)element.Count);
        var items = Batches.Cut(pairs, _ => terms, TermsInItem).Select(batch => new ReduceToZero(shared, order, [], batch));
        return !work.RunAll(items.Prepend(new(shared, order, generators, []))).Contains(false);
    }

    [WorkKind("groebner.verify")]
    private sealed record ReduceToZero(Shared<Polynomial[]> Basis, TermOrder Order, Polynomial[] Members, Pair[] Pairs) : WorkItem<bool>
    {
        public override bool IsSmall => Basis.Value.Sum(element => (long)element.Count) * (Members.Length + Pairs.Length) < TermsInItem / 10;

        public override bool Run(WorkContext work)
        {
            var reducer = Reducer.Of(Basis.Value, Order, work.Cancel);
            return Members.All(member => reducer.Remainder(member).IsZero) && Pairs.All(pair => reducer.Remainder(pair).IsZero);
        }
    }

    [WorkKind("groebner.interreduce")]
    private sealed record Interreduce(Polynomial[] Basis, TermOrder Order) : WorkItem<Polynomial[]>
    {
        public override bool IsSmall => Basis.Sum(element => (long)element.Count) < TermsInItem / 100;

        public override Polynomial[] Run(WorkContext work) => Reducer.Of(Basis, Order, work.Cancel).Interreduce();
    }
}
