namespace Prolong.Engine.Polynomials;

internal static class WeightedMonomials
{
    /// <summary>Every monomial of a weight, from the highest down, in the variables whose weight is positive.</summary>
    public static List<Monomial> OfWeight(int weight, int[] weights, CancellationToken cancel) =>
        OfWeight(weight, weights, new bool[weights.Length], 0, cancel);

    /// <summary>Those of them whose degree in some marked variables is at most a bound.</summary>
    public static List<Monomial> OfWeight(int weight, int[] weights, bool[] isMarked, int bound, CancellationToken cancel)
    {
        var heaviestFirst = Enumerable.Range(0, weights.Length).Where(v => weights[v] > 0)
            .OrderByDescending(v => weights[v]).ToArray();
        var last = heaviestFirst.Length - 1;
        List<Monomial> found = [];

        void Extend(Monomial prefix, int rest, int first, int allowed)
        {
            cancel.ThrowIfCancellationRequested();
            if (rest == 0) found.Add(prefix);
            for (var position = last; position >= first && weights[heaviestFirst[position]] <= rest; position--)
            {
                // The last variable has no successor to make up the weight, so only its highest power can succeed.
                var (variable, step) = (heaviestFirst[position], weights[heaviestFirst[position]]);
                var most = Math.Min(rest / step, isMarked[variable] ? allowed : rest);
                for (var exponent = position == last ? rest / step : 1; exponent <= most; exponent++)
                {
                    var left = isMarked[variable] ? allowed - exponent : allowed;
                    Extend(prefix * Monomial.Of(variable, exponent), rest - exponent * step, position + 1, left);
                }
            }
        }

        Extend(Monomial.One, weight, 0, bound);
        found.Sort(static (x, y) => y.CompareTo(x));
        return found;
    }
}
