namespace Prolong.Engine.Polynomials;

/// <summary>Power series as polynomials: every term above one weight is dropped.</summary>
internal sealed record Truncation(int[] Weights, int MaxWeight)
{
    public Truncation Lower(int by) => this with { MaxWeight = MaxWeight - by };

    /// <summary>Adds a product to a sum, without forming the terms that would be dropped.</summary>
    public PolynomialBuilder AddProduct(PolynomialBuilder sum, Polynomial x, Polynomial y)
    {
        Dictionary<long, Polynomial> upTo = [];
        foreach (ref readonly var term in x.Terms)
        {
            var room = MaxWeight - term.Monomial.Weight(Weights);
            if (!upTo.TryGetValue(room, out var part)) upTo[room] = part = y.Keep(monomial => monomial.Weight(Weights) <= room);
            sum.Add(part, term.Coefficient, term.Monomial);
        }

        return sum;
    }
}
