namespace Prolong.Engine.Polynomials;

internal static class WeightedMonomials
{
    /// <summary>Every monomial of a weight, from the highest down, in the variables whose weight is positive.</summary>
    public static List<Monomial> OfWeight(int weight, int[] weights, CancellationToken cancel)
    {
        var heaviestFirst = Enumerable.Range(0, weights.Length).Where(v => weights[v] > 0)
            .OrderByDescending(v => weights[v]).ToArray();
        var last = heaviestFirst.Length - 1;
        List<Monomial> found = [];

        void Extend(Monomial prefix, int rest, int first)
        {
            cancel.ThrowIfCancellationRequested();
            if (rest == 0) found.Add(prefix);
            for (var position = last; position >= first && weights[heaviestFirst[position]] <= rest; position--)
            {
                // The last variable has no successor to make up the weight, so only its highest power can succeed.
                var (variable, step) = (heaviestFirst[position], weights[heaviestFirst[position]]);
                for (var exponent = position == last ? rest / step : 1; exponent * step <= rest; exponent++)
                    Extend(prefix * Monomial.Of(variable, exponent), rest - exponent * step, position + 1);
            }
        }

        Extend(Monomial.One, weight, 0);
        found.Sort(static (x, y) => y.CompareTo(x));
        return found;
    }
}
