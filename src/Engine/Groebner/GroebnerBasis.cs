using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>The reduced Gröbner basis over Q(i) of an ideal, or of a submodule as <see cref="TermOrder"/> writes it.</summary>
/// <param name="Elements">By ascending leader. Each has coprime integer coefficients, the leading one real and positive.</param>
/// <param name="IsProved">False if the basis was reconstructed from primes and confirmed only by one more.</param>
internal sealed record GroebnerBasis(Polynomial[] Elements, bool IsProved)
{
    // What exact arithmetic may cost before primes are tried: a few milliseconds.
    private const long ExactBudget = 30_000;

    // A run of F4 with fewer matrix entries than this is proved even when nobody asks.
    private const long AlwaysProved = 60_000;

    public bool IsWholeRing => Elements is [{ IsConstant: true }];

    public static GroebnerBasis Of(IEnumerable<Polynomial> generators, TermOrder order, WorkContext work, bool certify = false) =>
        Of(new BasisRequest([.. generators], order), work, certify);

    /// <summary>The part of the basis that a request wants.</summary>
    public static GroebnerBasis Of(BasisRequest request, WorkContext work, bool certify)
    {
        request = request with { Generators = Array.FindAll(request.Generators, generator => !generator.IsZero) };
        var (generators, order, _) = request;
        GroebnerBasis Wanted(Polynomial[] basis, bool isProved) => new(
            request.Parameters == 0 ? basis : [.. request.Wanted([.. basis.Select(g => order.Leader(g).Monomial)]).Select(i => basis[i])],
            isProved);
        if (!generators.All(generator => generator.IsReal))
        {
            var i = new AdjoinedVariable(order);
            var real = Of([.. generators.Select(i.Realify), .. i.UnitRelations()], i.Order, work, certify);
            return Wanted([.. real.Elements.Select(element => i.At(Gaussian.I, element)).Where(element => !element.IsZero)], real.IsProved);
        }

        if (Buchberger.Within(ExactBudget, generators, order, work.Cancel) is { } exact) return Wanted(exact, true);
        foreach (var trace in certify ? [] : MultiModular.Traces(request, work))
        {
            if (trace.Cost < AlwaysProved) break;
            if (MultiModular.Lift(trace, work) is { } probable) return new(probable, false);
        }

        return Wanted(Certificate.ProvedBasis(generators, order, work), true);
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
