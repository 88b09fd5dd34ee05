using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>The reduced Gröbner basis over Q(i) of an ideal, or of a submodule as <see cref="TermOrder"/> writes it.</summary>
/// <param name="Elements">By ascending leader. Each has coprime integer coefficients, the leading one real and positive.</param>
/// <param name="ProofCost">
/// 0 for a proved basis. For one that was reconstructed from primes and confirmed only by one more, a rough measure of
/// what proving it would cost.
/// </param>
internal sealed record GroebnerBasis(Polynomial[] Elements, long ProofCost)
{
    /// <summary>A proof that costs less than this is made even when nobody asks.</summary>
    public const long CheapProof = 100_000;

    // What exact arithmetic may cost before primes are tried: a few milliseconds.
    private const long ExactBudget = 20_000;

    // A module may be large and yet sparse, with short coefficients. Exact division then reads each term a few times, and
    // needs no proof, while the matrices of F4 would be nearly empty.
    private const long BudgetOfTerm = 100;

    public bool IsProved => ProofCost == 0;

    /// <summary>The basis, proved if that is cheap or asked for.</summary>
    public static GroebnerBasis Of(IEnumerable<Polynomial> generators, TermOrder order, WorkContext work, bool certify = false)
    {
        var request = new BasisRequest([.. generators], order);
        var basis = Of(request, work, certify);
        return basis.ProofCost is > 0 and < CheapProof ? Of(request, work, certify: true) : basis;
    }

    /// <summary>The part of the basis that a request wants, proved only if it is tiny or that is asked for.</summary>
    public static GroebnerBasis Of(BasisRequest request, WorkContext work, bool certify)
    {
        request = request with { Generators = Array.FindAll(request.Generators, generator => !generator.IsZero) };
        var (generators, order) = (request.Generators, request.Order);
        if (!generators.All(generator => generator.IsReal))
        {
            var i = new AdjoinedVariable(order);
            var real = Of(new([.. generators.Select(i.Realify), .. i.UnitRelations()], i.Order), work, certify);
            return new(request.Wanted([.. real.Elements.Select(g => i.At(Gaussian.I, g)).Where(g => !g.IsZero)]), real.ProofCost);
        }

        var terms = generators.Sum(generator => (long)generator.Count);
        var whileShort = order.Components <= 1 ? 0 : ExactBudget * order.Components + BudgetOfTerm * terms;
        if (Buchberger.Within(ExactBudget, request, whileShort, work.Cancel) is { } exact) return new(request.Wanted(exact), 0);
        return certify
            ? new(request.Wanted(Certificate.ProvedBasis(generators, order, work)), 0)
            : MultiModular.Candidates(request, work).First();
    }

    /// <summary>The map to normal forms modulo a Gröbner basis over Q(i). It serves one thread.</summary>
    public static Func<Polynomial, Polynomial> NormalForms(Polynomial[] basis, TermOrder order, CancellationToken cancel)
    {
        if (basis.All(element => element.IsReal))
        {
            var real = Reducer.Of(basis, order, cancel);
            return f => f.IsReal ? real.Remainder(f) : real.Remainder(f.RealPart) + real.Remainder(f.ImaginaryPart) * Gaussian.I;
        }

        var i = new AdjoinedVariable(order);
        var reducer = Reducer.Of([.. i.UnitRelations(), .. basis.Select(i.Realify)], i.Order, cancel);
        return f => i.At(Gaussian.I, reducer.Remainder(i.Realify(f)));
    }
}
