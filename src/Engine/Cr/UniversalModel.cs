using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>
/// Beloshapka's universal model of type (n, k): weight by weight, real polynomials in z, conj z and Re w that are
/// independent modulo the imaginary parts of holomorphic polynomials on the model so far.
/// </summary>
/// <remarks>
/// A holomorphic term cancels each monomial that lacks z or lacks conj z, so only the mixed ones are candidates, and the
/// only relations among those are Im h(w) for real polynomials h. No such relation is free of Re w, or a derivative of h
/// would be real on a minimal model. So the rigid candidates are always independent, and are taken first.
/// </remarks>
internal static class UniversalModel
{
    /// <summary>The right sides, in the variables of a <see cref="Chart"/> with the n z's before the k w's.</summary>
    public static List<Height> Heights(int n, int k, CancellationToken cancel)
    {
        var chart = Chart.Identity([.. Enumerable.Range(0, n + k).Select(c => c >= n)]);
        int[] weights = [.. chart.IsW.Select(isW => isW ? 0 : 1)]; // a w has none until its equation is chosen
        var model = new CrModel(chart, [.. weights.Select(_ => Polynomial.Zero)], weights);
        List<Height> heights = [];
        for (var weight = 2; heights.Count < k; weight++)
        {
            var rigid = Mixed(model, weight, cancel);
            var chosen = rigid.Concat(NonRigid(model, weight, cancel)).Take(k - heights.Count).ToList();
            foreach (var height in chosen)
            {
                (model.Heights[n + heights.Count], weights[n + heights.Count]) = (height.ToPolynomial(chart), weight);
                heights.Add(height);
            }
        }

        return heights;
    }

    /// <summary>A basis of the real polynomials of one degree in z and conj z whose terms hold both.</summary>
    private static IEnumerable<Height> Mixed(CrModel model, int degree, CancellationToken cancel)
    {
        int[] zs = [.. model.Chart.IsW.Select(isW => isW ? 0 : 1)];
        for (var holomorphic = degree - 1; 2 * holomorphic >= degree; holomorphic--)
        {
            var others = WeightedMonomials.OfWeight(degree - holomorphic, zs, cancel);
            foreach (var left in WeightedMonomials.OfWeight(holomorphic, zs, cancel))
            {
                foreach (var right in others.Where(right => right.CompareTo(left) <= 0))
                {
                    var monomial = left * right.Rename(model.Chart.Conjugates);
                    yield return new(monomial, IsImaginaryPart: false);
                    if (left != right) yield return new(monomial, IsImaginaryPart: true);
                }
            }
        }
    }

    /// <summary>The first candidates with a factor in Re w that are independent modulo the relations.</summary>
    private static IEnumerable<Height> NonRigid(CrModel model, int weight, CancellationToken cancel)
    {
        int[] us = [.. model.Weights.Select((own, c) => model.Chart.IsW[c] ? own : 0)];
        var candidates = (
            from part in Enumerable.Range(2, Math.Max(0, weight - 3))
            from u in WeightedMonomials.OfWeight(part, us, cancel)
            from mixed in Mixed(model, weight - part, cancel)
            select mixed with { Monomial = mixed.Monomial * u }).Reverse().ToArray();

        // Pivots lie as far left as they can, so the free columns are the last that will do, which are the first candidates.
        var columns = candidates.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var relations = WeightedMonomials.OfWeight(weight, us, cancel).ConvertAll(h =>
        {
            var imaginary = model.Chart.ImaginaryPart(model.Restrict(h, cancel));
            return SparseVector.FromEntries(imaginary.Terms.ToArray().SelectMany(term =>
                from part in (bool[])[false, true]
                let height = new Height(term.Monomial, part)
                where columns.ContainsKey(height)
                select (columns[height], height.Multiplicity(term.Coefficient, model.Chart))));
        });
        for (var attempt = 0; ; attempt++)
        {
            // The relations are independent. If they stay so modulo the prime, a complement there is one over Q.
            var field = new PrimeField(PrimeField.NthPrime(attempt));
            var echelon = new DenseEchelon(candidates.Length, field, RowArithmetic.Best, cancel);
            echelon.AddRows([.. relations.Select(relation => ModularMatrix.Reduce(relation, field)).OfType<ModularRow>()]);
            if (echelon.Rank < relations.Count) continue;
            foreach (var column in echelon.FreeColumns.Reverse()) yield return candidates[column];
            yield break;
        }
    }

    /// <summary>The real or the imaginary part of a monomial in z, conj z and u.</summary>
    public readonly record struct Height(Monomial Monomial, bool IsImaginaryPart)
    {
        public Polynomial ToPolynomial(Chart chart) => chart.RealPart(Polynomial.Of(Monomial, IsImaginaryPart ? -Gaussian.I : 1));

        /// <summary>How often this part occurs in a real polynomial whose monomial has a given coefficient.</summary>
        public Rational Multiplicity(Gaussian coefficient, Chart chart) =>
            IsImaginaryPart ? -2 * coefficient.Im : coefficient.Re * (Monomial.Rename(chart.Conjugates) == Monomial ? 1 : 2);
    }
}
