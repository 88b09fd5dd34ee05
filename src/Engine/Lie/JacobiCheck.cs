using Prolong.Engine.Arithmetic;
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
    private const long MostExactProducts = 2_000_000;
    private const int Primes = 3;

    public override bool IsSmall => Algebra.Value.Commutators.Length < 2_000;

    /// <summary>
    /// A safeguard for a table that is already proved. The exact check grows as the fifth power of the dimension if the
    /// table is dense, so a costly one is tested at generic elements modulo primes instead.
    /// </summary>
    public static bool Holds(LieAlgebra algebra, WorkContext work)
    {
        long[] sizes = [.. Enumerable.Range(0, algebra.Dimension)
            .Select(a => algebra.Adjoint(a).Sum(entry => (long)entry.Value.Count))];
        var products = algebra.Commutators.Sum(commutator => commutator.Value.Entries.Sum(term => sizes[term.Index]));
        if (products > MostExactProducts)
            return Enumerable.Range(0, Primes).All(number => HoldsModulo(algebra, new(PrimeField.NthPrime(number)), work));

        var shared = new Shared<LieAlgebra>(algebra);
        var batches = Batches.Cut(
            Enumerable.Range(0, algebra.Dimension),
            a => (algebra.Dimension - a) * (1 + sizes[a]),
            LookupsInItem);
        return work.RunAll(batches.Select(firsts => new JacobiCheck(shared, firsts))).All(holds => holds);
    }

    /// <summary>The identity at three fixed, unrelated elements. A prime that divides a denominator shows nothing.</summary>
    public static bool HoldsModulo(LieAlgebra algebra, PrimeField field, WorkContext work)
    {
        var table = Array.ConvertAll(algebra.Commutators, commutator => ModularMatrix.Reduce(commutator.Value, field));
        if (table.Contains(null)) return true;
        uint[] Element(int which) =>
            [.. Enumerable.Range(0, algebra.Dimension).Select(i => field.Power((uint)(3 * i + which + 1_000_003), 65_537))];
        uint[] Bracket(uint[] x, uint[] y)
        {
            work.ThrowIfCancelled();
            var sum = new uint[algebra.Dimension];
            foreach (var ((left, right, _), value) in algebra.Commutators.Zip(table))
            {
                var scalar = field.Subtract(field.Multiply(x[left], y[right]), field.Multiply(x[right], y[left]));
                var (elements, constants) = value!.Value;
                for (var k = 0; k < elements.Length; k++)
                    sum[elements[k]] = field.Reduce(sum[elements[k]] + (ulong)scalar * constants[k]);
            }

            return sum;
        }

        var (a, b, c) = (Element(0), Element(1), Element(2));
        return Bracket(Bracket(a, b), c).Zip(Bracket(Bracket(b, c), a), field.Add).Zip(Bracket(Bracket(c, a), b), field.Add)
            .All(entry => entry == 0);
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
