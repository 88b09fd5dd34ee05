using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie;

/// <summary>Checks [[a,b],c] + [[b,c],a] + [[c,a],b] = 0 exactly for all basis elements a &lt; b &lt; c.</summary>
[WorkKind("lie.jacobi-check")]
internal sealed record JacobiCheck(LieAlgebra Algebra) : WorkItem<bool>
{
    private const long MostExactProducts = 2_000_000;
    private const int Primes = 3;

    public override bool IsSmall => Algebra.Commutators.Length < 2_000;

    /// <summary>
    /// A safeguard for a table that is already proved. The exact check grows as the fifth power of the dimension if the
    /// table is dense, so a costly one is tested at generic elements modulo primes instead.
    /// </summary>
    public static bool Holds(LieAlgebra algebra, WorkContext work)
    {
        var (sizes, products) = (new long[algebra.Dimension], 0L);
        foreach (var (left, right, value) in algebra.Commutators)
            (sizes[left], sizes[right]) = (sizes[left] + value.Count, sizes[right] + value.Count);
        foreach (var commutator in algebra.Commutators)
            foreach (var index in commutator.Value.Indices) products += sizes[index];
        return products <= MostExactProducts
            ? work.Run(new JacobiCheck(algebra))
            : Enumerable.Range(0, Primes).All(number => HoldsModulo(algebra, new(PrimeField.NthPrime(number)), work));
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
    /// For fixed a and b the identity says ad[a,b] = ad a ad b − ad b ad a on every later c. Only the b and c for which some
    /// term is not zero are visited, so a sparse table costs no more than its products.
    /// </remarks>
    public override bool Run(WorkContext work)
    {
        var n = Algebra.Dimension;
        var producers = Algebra.Commutators.SelectMany(c => c.Value.Entries.Select(term => (term.Index, c.Left)))
            .ToLookup(term => term.Index, term => term.Left);
        var (blocks, touched) = (new int[n], new List<int>()); // each c that occurs gets n places of the sum
        var sum = new SparseAccumulator();

        int Offset(int c)
        {
            if (blocks[c] == 0) touched.Add(c);
            return checked(((blocks[c] == 0 ? blocks[c] = touched.Count : blocks[c]) - 1) * n);
        }

        void AddComposite(int outer, int inner, int after, bool negated)
        {
            var row = Algebra.Adjoint(inner);
            for (var i = row.Length - 1; i >= 0 && row[i].Other > after; i--)
            {
                foreach (var (k, scalar) in row[i].Value)
                    if (Algebra.Bracket(outer, k) is { IsZero: false } image)
                        sum.Add(image, negated ? -scalar : scalar, Offset(row[i].Other));
            }
        }

        for (var a = 0; a < n; a++)
        {
            foreach (var b in Seconds(a, producers))
            {
                work.ThrowIfCancelled();
                foreach (var (k, scalar) in Algebra.Bracket(a, b))
                {
                    foreach (var (c, value) in Algebra.Adjoint(k))
                        if (c > b) sum.Add(value, scalar, Offset(c));
                }

                AddComposite(outer: a, inner: b, after: b, negated: true);
                AddComposite(outer: b, inner: a, after: b, negated: false);
                if (!sum.Build().IsZero) return false;
                foreach (var c in touched) blocks[c] = 0;
                touched.Clear();
            }
        }

        return true;
    }

    /// <summary>The b after a for which [a, b], some [a, [b, c]] or some [b, [a, c]] may not vanish.</summary>
    private IEnumerable<int> Seconds(int a, ILookup<int, int> producers)
    {
        HashSet<int> seconds = [], images = [];
        foreach (var (other, value) in Algebra.Adjoint(a))
        {
            seconds.Add(other);
            seconds.UnionWith(producers[other]);
            foreach (var k in value.Indices) images.Add(k);
        }

        foreach (var k in images)
            foreach (var (other, _) in Algebra.Adjoint(k)) seconds.Add(other);
        return seconds.Where(b => b > a);
    }
}
