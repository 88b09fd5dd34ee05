using System.Numerics;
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

    /// <summary>Traces modulo one prime after another, for as long as the caller finds fault with them.</summary>
    public static IEnumerable<Trace> Traces(BasisRequest request, WorkContext work) =>
        Enumerable.Range(0, int.MaxValue).Select(index => work.Run(new LearnTrace(request, PrimeField.NthPrime(index)))).OfType<Trace>();

    /// <summary>The basis, or null if most primes do not follow the trace, so that its own prime was unlucky.</summary>
    public static Polynomial[]? Lift(Trace trace, WorkContext work)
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
            for (var element = 0; element < basis.Length; element++)
            {
                basis[element] ??= Reconstruct(trace.Basis[element], primes, [.. images.Select(image => image[element])], work.Cancel);
                if (basis[element] is null) break;
            }
        }

        return [.. basis.OfType<Polynomial>()];
    }

    /// <summary>The primitive polynomial with these monic images, if all primes but the last give one and the last agrees.</summary>
    /// <remarks>Each coefficient is taken times the common denominator of those before it, so that most are integers.</remarks>
    private static Polynomial? Reconstruct(Monomial[] terms, List<uint> primes, uint[][] images, CancellationToken cancel)
    {
        var (reconstruction, fields) = (new RationalReconstruction(primes[..^1]), primes.ConvertAll(prime => new PrimeField(prime)));
        var (scales, residues) = (new uint[primes.Count], new uint[primes.Count]);
        var coefficients = new BigInteger[terms.Length];
        coefficients[0] = BigInteger.One;
        Array.Fill(scales, 1u);
        for (var k = 1; k < terms.Length; k++)
        {
            cancel.ThrowIfCancellationRequested();
            for (var i = 0; i < residues.Length; i++) residues[i] = fields[i].Multiply(images[i][k], scales[i]);
            if (reconstruction.Lift(residues) is not { } value) return null;
            if (!fields[^1].TryReduce(value, out var check) || check != residues[^1]) return null;
            coefficients[k] = value.Numerator;
            if (value.IsInteger) continue;
            for (var before = 0; before < k; before++) coefficients[before] *= value.Denominator;
            for (var i = 0; i < scales.Length; i++) scales[i] = (uint)(coefficients[0] % primes[i]);
        }

        return Polynomial.FromDistinctTerms(
            [.. Enumerable.Range(0, terms.Length).Where(k => !coefficients[k].IsZero).Select(k => new Term(terms[k], (Rational)coefficients[k]))]);
    }

    [WorkKind("groebner.learn")]
    private sealed record LearnTrace(BasisRequest Request, uint Prime) : WorkItem<Trace?>
    {
        public override Trace? Run(WorkContext work) => F4.Learn(Request, new(Prime), work.Cancel);
    }

    [WorkKind("groebner.primes")]
    private sealed record ReplayTrace(Shared<Trace> Trace, uint[] Primes, long Entries) : WorkItem<uint[][]?[]>
    {
        public override bool IsSmall => Entries * Primes.Length < EntriesInItem / 10;

        public override uint[][]?[] Run(WorkContext work) => Array.ConvertAll(Primes, prime => Trace.Value.Replay(new(prime), work.Cancel));
    }
}
