using Prolong.Engine.Arithmetic;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Groebner;

/// <summary>
/// A basis over Q from its images: F4 learns a trace modulo one prime, others replay it, and each element is
/// reconstructed as soon as a prime that took no part confirms it. The result is probable.
/// </summary>
internal static class MultiModular
{
    // The matrix entries that one item replays, over all its primes.
    private const long EntriesInItem = 4_000_000;

    /// <summary>Bases from the traces modulo one prime after another, for as long as the caller finds fault with them.</summary>
    public static IEnumerable<GroebnerBasis> Candidates(BasisRequest request, WorkContext work)
    {
        for (var index = 0; ; index++)
        {
            if (work.Run(new LearnTrace(request, PrimeField.NthPrime(index))) is not { } trace) continue;
            if (Lift(trace, work) is not { } basis) continue;
            var words = 1 + basis.Select(element => element.Terms[^1].Coefficient.Re.BitLength).DefaultIfEmpty().Max() / 128;
            yield return new(basis, 1 + trace.Cost * words * words);
        }
    }

    /// <summary>The basis, or null if most primes do not follow the trace, so that its own prime was unlucky.</summary>
    private static Polynomial[]? Lift(Trace trace, WorkContext work)
    {
        var (shared, basis) = (new Shared<Trace>(trace), new Polynomial?[trace.Basis.Length]);
        var cost = trace.Steps.Sum(step => step.Matrix.Entries);
        List<uint> primes = [];
        List<uint[][]> images = [];
        for (var tried = 0; Array.Exists(basis, element => element is null);)
        {
            uint[] round = [.. Enumerable.Range(tried, Math.Max(4, tried / 4)).Select(PrimeField.NthPrime)];
            tried += round.Length;
            var items = Batches.Cut(round, _ => cost, EntriesInItem).Select(batch => new ReplayTrace(shared, batch, cost));
            var results = work.RunAll(items).SelectMany(batch => batch).ToArray();
            primes.AddRange(round.Where((_, i) => results[i] is not null));
            images.AddRange(results.OfType<uint[][]>());
            if (2 * primes.Count <= tried) return null;

            // Later elements tend to have the longer coefficients, so the first that fails ends the round.
            var lift = new PolynomialLift([.. primes]);
            for (var element = 0; element < basis.Length; element++)
            {
                basis[element] ??= lift.Of(trace.Basis[element], [.. images.Select(image => image[element])], work.Cancel);
                if (basis[element] is null) break;
            }
        }

        return [.. basis.OfType<Polynomial>()];
    }

    [WorkKind("groebner.learn", version: 2)]
    private sealed record LearnTrace(BasisRequest Request, uint Prime) : WorkItem<Trace?>
    {
        public override Trace? Run(WorkContext work) => Learning.Run(Request, new(Prime), work.Cancel);
    }

    [WorkKind("groebner.primes")]
    private sealed record ReplayTrace(Shared<Trace> Trace, uint[] Primes, long Entries) : WorkItem<uint[][]?[]>
    {
        public override bool IsSmall => Entries * Primes.Length < EntriesInItem / 10;

        public override uint[][]?[] Run(WorkContext work) =>
            Array.ConvertAll(Primes, prime => Trace.Value.Replay(new(prime), work.Cancel));
    }
}
