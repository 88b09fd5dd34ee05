using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie;

/// <summary>
/// Checks [[a,b],c] + [[b,c],a] + [[c,a],b] = 0 exactly for all basis elements a &lt; b &lt; c with a among some.
/// </summary>
[WorkKind("lie.jacobi-check")]
internal sealed record JacobiCheck(Shared<LieAlgebra> Algebra, int[] Firsts) : WorkItem<bool>
{
    private const long LookupsInItem = 4_000_000;

    public override bool IsSmall => Algebra.Value.Commutators.Length < 2_000;

    public static bool Holds(LieAlgebra algebra, WorkContext work)
    {
        var shared = new Shared<LieAlgebra>(algebra);
        var batches = Batches.Cut(
            Enumerable.Range(0, algebra.Dimension),
            a => (algebra.Dimension - a) * (1L + algebra.Adjoint(a).Sum(entry => entry.Value.Count)),
            LookupsInItem);
        return work.RunAll(batches.Select(firsts => new JacobiCheck(shared, firsts))).All(holds => holds);
    }

    /// <remarks>
    /// For fixed a and b the identity says ad[a,b] = ad a ad b − ad b ad a on every later c. Only nonzero brackets are
    /// visited, with the rows of a and b spread out for look-up.
    /// </remarks>
    public override bool Run(WorkContext work)
    {
        var algebra = Algebra.Value;
        var n = algebra.Dimension;
        var (adA, adB) = (new SparseVector?[n], new SparseVector?[n]);
        var (blocks, touched) = (new int[n], new List<int>()); // each c that occurs gets n places of the sum
        var sum = new SparseAccumulator();

        int Offset(int c)
        {
            if (blocks[c] == 0) touched.Add(c);
            return checked(((blocks[c] == 0 ? blocks[c] = touched.Count : blocks[c]) - 1) * n);
        }

        void AddComposite(SparseVector?[] outer, int inner, int after, bool negated)
        {
            var row = algebra.Adjoint(inner);
            for (var i = row.Length - 1; i >= 0 && row[i].Other > after; i--)
            {
                var indices = row[i].Value.Indices;
                for (var k = 0; k < indices.Length; k++)
                    if (outer[indices[k]] is { } image)
                        sum.Add(image, negated ? -row[i].Value.Values[k] : row[i].Value.Values[k], Offset(row[i].Other));
            }
        }

        foreach (var a in Firsts)
        {
            foreach (var (other, value) in algebra.Adjoint(a)) adA[other] = value;
            for (var b = a + 1; b < n; b++)
            {
                work.ThrowIfCancelled();
                foreach (var (other, value) in algebra.Adjoint(b)) adB[other] = value;
                foreach (var (k, scalar) in adA[b] ?? SparseVector.Zero)
                {
                    foreach (var (c, value) in algebra.Adjoint(k))
                        if (c > b) sum.Add(value, scalar, Offset(c));
                }

                AddComposite(adA, inner: b, after: b, negated: true);
                AddComposite(adB, inner: a, after: b, negated: false);
                if (!sum.Build().IsZero) return false;
                foreach (var (other, _) in algebra.Adjoint(b)) adB[other] = null;
                foreach (var c in touched) blocks[c] = 0;
                touched.Clear();
            }

            Array.Clear(adA);
        }

        return true;
    }
}
