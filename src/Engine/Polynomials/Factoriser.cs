namespace Prolong.Engine.Polynomials;

/// <summary>
/// Factors many related polynomials, such as the coefficients of one equation. Each is mostly a product of a few small factors
/// that they share and a large irreducible one. Dividing out the former and proving the latter is far cheaper than factoring.
/// </summary>
internal sealed class Factoriser
{
    private const int MostShared = 64;
    private const int MostSharedTerms = 24;

    private readonly Dictionary<IntegerPolynomial, (IntegerPolynomial, int)[]> _done = [];
    private readonly List<IntegerPolynomial> _shared = [];

    /// <summary>The same as <see cref="IntegerPolynomial.Factor"/>.</summary>
    public (IntegerPolynomial Factor, int Exponent)[] Factor(IntegerPolynomial polynomial) =>
        polynomial.Width == 0 ? polynomial.Factor()
        : _done.TryGetValue(polynomial, out var known) ? known
        : _done[polynomial] = Split(polynomial);

    private (IntegerPolynomial, int)[] Split(IntegerPolynomial rest)
    {
        List<(IntegerPolynomial Factor, int Exponent)> powers = [];
        foreach (var factor in _shared)
        {
            var exponent = 0;
            for (; rest.DivideBy(factor) is { } quotient; exponent++) rest = quotient;
            if (exponent > 0) powers.Add((factor, exponent));
        }

        if (Irreducibility.IsProved(rest))
        {
            powers.Add((rest, 1));
        }
        else
        {
            var found = rest.Factor();
            powers.AddRange(found);
            var small = found.Select(power => power.Factor).Where(factor => factor.Count <= MostSharedTerms);
            _shared.AddRange(small.Take(MostShared - _shared.Count));
        }

        powers.Sort();
        return [.. powers];
    }
}
