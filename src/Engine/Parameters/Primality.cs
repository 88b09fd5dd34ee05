using System.Numerics;
using Prolong.Engine.Groebner;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Parameters;

/// <summary>A proof that an ideal is prime over Q, which turns every later zero test into a normal form.</summary>
/// <remarks>
/// Let the ideal meet the last variables in the multiples of one irreducible m, and hold c·x − r for each other variable x,
/// where c is no zero divisor. Then its quotient ring embeds in the field of fractions modulo m. In general coordinates
/// every prime ideal has this shape.
/// </remarks>
internal static class Primality
{
    // Beyond this, the proof costs more than the saturations that it would spare.
    private const int MostTerms = 3_000;

    public static bool IsProved(Ideal ideal, Strata strata, CancellationToken cancel)
    {
        if (ideal.IsPlainlyPrime) return true;
        if (ideal.Parameters > Cone.MaxAxes || !ideal.Basis.All(g => g.IsReal)) return false;
        var (count, order) = (ideal.Parameters, TermOrder.Grevlex(ideal.Parameters));
        var leaders = ideal.Basis.Select(g => Enumerable.Range(0, count).Select(order.Leader(g).Monomial.Exponent).ToArray());
        var series = HilbertSeries.Of(new(count, leaders), cancel);
        var eliminated = count - 1 - series.Pole;
        if (eliminated == 0) return false;

        Polynomial Sheared(int v, int sign) => Enumerable.Range(0, v < eliminated ? 0 : eliminated)
            .Aggregate(Polynomial.Variable(v), (sum, x) => sum + Polynomial.Variable(x) * (sign * (1 + (x + 1) * (v + 2) % 5)));
        bool HasShape(int sign)
        {
            var (there, back) = (new Substitution(v => Sheared(v, sign)), new Substitution(v => Sheared(v, -sign)));
            var blocks = TermOrder.OfBlocks(eliminated, count - eliminated);
            var basis = strata.Basis(new([.. ideal.Basis.Select(g => there.Apply(g, cancel))], blocks, count - eliminated));
            var outer = Array.ConvertAll(basis, g => blocks.Leader(g).Monomial.Keep(v => v < eliminated));
            return basis.Length == eliminated + 1 && outer[0].IsOne && outer[1..].All(leader => leader.Degree == 1)
                && strata.Factors(basis[0]) is [var only] && only.Degree == basis[0].Degree
                && basis.Zip(outer).Skip(1).Select(pair => back.Apply(pair.First.Derivative(pair.Second[0].Variable), cancel))
                    .All(c => c.IsConstant || ideal.Contains(strata.Invert(ideal, c).Saturation.Basis));
        }

        // In general coordinates m has the degree of the ideal, and every term that this allows.
        var terms = Enumerable.Range(1, count - eliminated)
            .Aggregate(BigInteger.One, (sum, k) => sum * (series.Multiplicity + k) / k);
        return HasShape(sign: 0) || (terms <= MostTerms && HasShape(sign: 1));
    }
}
