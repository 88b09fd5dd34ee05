using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>
/// Lifts the semisimple quotient back into the algebra, down the derived series R₀ ⊃ R₁ ⊃ … of the radical. If the lifts
/// xᵢ have the brackets of the quotient modulo Rₜ, Whitehead's lemma gives uᵢ in Rₜ so that xᵢ + uᵢ have them modulo Rₜ₊₁.
/// </summary>
internal sealed class LeviSubalgebra(LieAlgebra algebra, LieAlgebra quotient, WorkContext work)
{
    private readonly Subalgebras _brackets = new(algebra, work);
    private readonly SparseAccumulator _sum = new();

    private SparseVector[] Degrees => field ??= _brackets.Degrees();

    public SparseVector[] Lift(SparseVector[] radical)
    {
        var elements = _brackets.Complement(radical);
        var lifts = Array.ConvertAll(elements, SparseVector.Unit);
        if (radical.Length == 0 || !Defects(lifts).Any()) return lifts;
        var series = _brackets.DerivedSeries(radical);
        foreach (var (term, next) in series.Zip(series.Skip(1)))
        {
            var modulus = Subspace.SpanOf(next, work.Cancel);
            var defects = Defects(lifts).Select(defect => (defect.Pair, Value: modulus.Reduce(defect.Value))).ToArray();
            if (defects.All(defect => defect.Value.IsZero)) continue;

            // The part of a solution that keeps degrees is a solution too.
            var layer = Subspace.SpanOf(term.Select(modulus.Reduce), work.Cancel).Basis.ToLookup(u => Degrees[u.Indices[0]]);
            var unknowns = elements.SelectMany((element, i) => layer[Degrees[element]].Select(u => (Lift: i, Change: u)))
                .ToArray();
            var effects = unknowns.Select(unknown => Effect(lifts, unknown.Lift, unknown.Change, modulus));
            var solution = LinearMaps.Relations(effects.Append(defects), work)
                .First(relation => !relation[unknowns.Length].IsZero);
            foreach (var (k, scalar) in solution.Slice(0, unknowns.Length) * solution[unknowns.Length].Inverse())
                lifts[unknowns[k].Lift] = _sum.Plus(lifts[unknowns[k].Lift], scalar, unknowns[k].Change);
        }

        return lifts;
    }

    private long Pair(int i, int j) => (long)i * quotient.Dimension + j;

    /// <summary>The nonzero [xᵢ, xⱼ] − Σ cᵢⱼᵏ xₖ with i &lt; j.</summary>
    private IEnumerable<(long Pair, SparseVector Value)> Defects(SparseVector[] lifts)
    {
        for (var i = 0; i < lifts.Length; i++)
        {
            work.ThrowIfCancelled();
            for (var j = i + 1; j < lifts.Length; j++)
            {
                _sum.Add(_brackets.Bracket(lifts[i], lifts[j]), Rational.One);
                foreach (var (k, constant) in quotient.Bracket(i, j)) _sum.Add(lifts[k], -constant);
                if (_sum.Build() is { IsZero: false } defect) yield return (Pair(i, j), defect);
            }
        }
    }

    /// <summary>What adding u to xₖ adds to the defects, modulo the next term of the series.</summary>
    private IEnumerable<(long Pair, SparseVector Value)> Effect(SparseVector[] lifts, int k, SparseVector u, Subspace modulus)
    {
        for (var i = 0; i < lifts.Length; i++)
        {
            if (i < k) yield return (Pair(i, k), modulus.Reduce(_brackets.Bracket(lifts[i], u)));
            if (i > k) yield return (Pair(k, i), modulus.Reduce(_brackets.Bracket(u, lifts[i])));
        }

        foreach (var (left, right, value) in quotient.Commutators)
            if (value[k] is { IsZero: false } constant) yield return (Pair(left, right), u * -constant);
    }
}
