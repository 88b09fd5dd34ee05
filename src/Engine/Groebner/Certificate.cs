using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>
/// Proved bases, by Arnold's theorem (2003). Let F be homogeneous, and let G over Q have the leaders of a basis of F
/// modulo a prime. If G is a Gröbner basis and F reduces to 0, then (F) ⊂ (G); and in each degree the rank of (G) is that
/// of (F) modulo the prime, at most that of (F). So (F) = (G). Other input is homogenised first, in a graded order.
/// </summary>
internal static class Certificate
{
    // Pairs are gathered until the product of their number and the terms of the basis, for one component, is about this.
    public const long TermsInItem = 300_000;

    public static Polynomial[] ProvedBasis(Polynomial[] generators, TermOrder order, WorkContext work)
    {
        if (generators.All(f => f.Terms[^1].Monomial.Degree == f.Degree))
        {
            return Candidates(generators, order, work).First(candidate =>
                CompleteIntersection.Proves(generators, candidate, order, work)
                || IsBasisHolding(generators, candidate, order, work));
        }

        if (!order.IsGraded) return FromGradedBasis(generators, order, work);
        var t = new AdjoinedVariable(order);
        var homogeneous = ProvedBasis(Array.ConvertAll(generators, t.Homogenise), t.Order, work);
        return work.Run(new Interreduce(Array.ConvertAll(homogeneous, element => t.At(1, element)), order));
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
        var terms = 1 + candidate.Sum(element => (long)element.Count) / Math.Max(1, order.Components);
        var items = Batches.Cut(pairs, _ => terms, TermsInItem).Select(batch => new ReduceToZero(shared, order, [], batch));
        return !work.RunAll(items.Prepend(new(shared, order, generators, []))).Contains(false);
    }

    private static IEnumerable<Polynomial[]> Candidates(Polynomial[] generators, TermOrder order, WorkContext work) =>
        MultiModular.Candidates(new(generators, order), work).Select(candidate => candidate.Elements);

    /// <summary>A proved basis in a graded order shows the other inclusion, (G) ⊂ (F), by division.</summary>
    private static Polynomial[] FromGradedBasis(Polynomial[] generators, TermOrder order, WorkContext work)
    {
        var graded = new Shared<Polynomial[]>(GroebnerBasis.Of(generators, order.Graded, work, certify: true).Elements);
        bool AreMembers(Polynomial[] candidate) =>
            !work.RunAll(candidate.Select(element => new ReduceToZero(graded, order.Graded, [element], []))).Contains(false);
        return Candidates(generators, order, work)
            .First(candidate => AreMembers(candidate) && IsBasisHolding(generators, candidate, order, work));
    }

    [WorkKind("groebner.verify")]
    private sealed record ReduceToZero(Shared<Polynomial[]> Basis, TermOrder Order, Polynomial[] Members, Pair[] Pairs)
        : WorkItem<bool>
    {
        public override bool IsSmall =>
            Basis.Value.Sum(element => (long)element.Count) * (Members.Length + Pairs.Length) < TermsInItem / 10;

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
