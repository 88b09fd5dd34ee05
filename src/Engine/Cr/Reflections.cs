using System.Numerics;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// The changes of signs of coordinates that keep a model. They grade its algebra by a vector space over F₂, and each field of
/// a canonical basis is homogeneous. So linear problems fall apart by parity, before their matrices are built.
/// </summary>
internal sealed class Reflections
{
    private readonly BigInteger[] _parities; // of each coordinate

    /// <summary>Each z begins with a bit of its own. A term that does not fit costs one bit.</summary>
    public Reflections(CrModel model)
    {
        var chart = model.Chart;
        _parities = new BigInteger[chart.Count];
        if (chart.Ws.Any(w => chart.Forms[w].Count > 1 || chart.Forms[w].Terms[0].Monomial != Monomial.Of(w))) return;
        foreach (var (bit, z) in chart.Zs.Index()) _parities[z] = BigInteger.One << bit;
        foreach (var w in chart.Ws.OrderBy(w => model.Weights[w]).Where(w => !model.Heights[w].IsZero))
        {
            _parities[w] = Of(model.Heights[w].Terms[0].Monomial);
            foreach (ref readonly var term in model.Heights[w].Terms)
                if ((Of(term.Monomial) ^ _parities[w]) is { IsZero: false } misfit) Quotient(misfit);
        }
    }

    /// <summary>The parity of a homogeneous field, under a linear map to 32 bits that mixes well.</summary>
    public int Of(VectorField field)
    {
        var (coordinate, value) = field.Components[0];
        var (hash, parity) = (0u, _parities[coordinate] ^ Of(value.Terms[0].Monomial));
        for (; !parity.IsZero; parity &= parity - 1) hash ^= Monomial.Of((int)BigInteger.TrailingZeroCount(parity)).Hash;
        return (int)hash;
    }

    private BigInteger Of(Monomial monomial)
    {
        var parity = BigInteger.Zero;
        foreach (var (variable, exponent) in monomial)
            if (exponent % 2 == 1) parity ^= _parities[variable % _parities.Length];
        return parity;
    }

    private void Quotient(BigInteger relation)
    {
        var lowest = relation & -relation;
        foreach (ref var parity in _parities.AsSpan())
            if (!(parity & lowest).IsZero) parity ^= relation;
    }
}
