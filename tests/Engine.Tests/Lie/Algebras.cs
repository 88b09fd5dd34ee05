using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.Lie;

/// <summary>Algebras whose names are known from how they are made: matrices, sums, and extensions of scalars.</summary>
internal static class Algebras
{
    /// <summary>
    /// Multiplication of the units 1, i, j, k: the unit of a product is the exclusive or, and this is its sign.
    /// </summary>
    private static readonly int[][] Signs = [[1, 1, 1, 1], [1, -1, 1, -1], [1, -1, -1, 1], [1, 1, -1, -1]];

    /// <summary>sl(n) over R, C or H, which have 1, 2 or 4 units.</summary>
    public static LieAlgebra SpecialLinear(int n, int units) => Derived(GeneralLinear(n, units));

    /// <summary>so(p,q), su(p,q) or sp(p,q).</summary>
    public static LieAlgebra Unitary(int p, int q, int units) =>
        Preserving(p + q, units, i => i < q || i >= p ? (p + q - 1 - i, 0, 1) : (i, 0, 1));

    /// <summary>sp(2n,R) with 1 unit, and so*(4n) with 4.</summary>
    public static LieAlgebra Symplectic(int n, int units) => Preserving(2 * n, units, i => (2 * n - 1 - i, 0, i < n ? 1 : -1));

    /// <summary>so*(2n), from a skew-Hermitian form on Hⁿ.</summary>
    public static LieAlgebra SkewUnitary(int n) => Preserving(n, 4, i => (n - 1 - i, 1, 1));

    /// <summary>The matrices over R that keep a flag with steps of these sizes.</summary>
    public static LieAlgebra Parabolic(params int[] steps)
    {
        int[] levels = [.. steps.SelectMany((size, level) => Enumerable.Repeat(level, size))];
        var n = levels.Length;
        return new Subalgebras(GeneralLinear(n, 1), Solving.NewWork())
            .Spanned([.. Enumerable.Range(0, n * n).Where(e => levels[e / n] <= levels[e % n])]);
    }

    public static LieAlgebra Sum(params LieAlgebra[] parts) => parts.Aggregate((x, y) => new(x.Dimension + y.Dimension,
        [.. x.Commutators, .. y.Commutators
            .Select(c => new Commutator(c.Left + x.Dimension, c.Right + x.Dimension, c.Value.Shift(x.Dimension)))]));

    /// <summary>The algebra over Q[t]/(tᵐ − c), seen over Q.</summary>
    public static LieAlgebra Extend(LieAlgebra algebra, int m, int c)
    {
        var n = algebra.Dimension;
        return Tabulate(
            m * n, (x, y) => algebra.Bracket(x % n, y % n).Shift((x / n + y / n) % m * n) * (x / n + y / n >= m ? c : 1));
    }

    /// <summary>so(3) of the form ⟨1, 1, √2⟩ over Q(√2): compact at one real place and split at the other.</summary>
    public static LieAlgebra CompactAndSplit()
    {
        var plain = Extend(
            new(3, [new(0, 1, SparseVector.Unit(2)), new(0, 2, -SparseVector.Unit(1)), new(1, 2, SparseVector.Unit(0))]), 2, 2);
        SparseVector TimesRoot(SparseVector v) => v.Indices[0] < 3 ? v.Shift(3) : v.Shift(-3) * 2;
        return Tabulate(6, (x, y) => x % 3 + y % 3 == 1 ? TimesRoot(plain.Bracket(x, y)) : plain.Bracket(x, y));
    }

    /// <summary>The same algebra in a random basis, made by shuffling and some elementary steps for each element.</summary>
    public static LieAlgebra Disguise(LieAlgebra algebra, int seed, int steps)
    {
        var (random, n, sum) = (new Random(seed), algebra.Dimension, new SparseAccumulator());
        var basis = LinearMaps.Identity(n);
        random.Shuffle(basis);
        for (var step = 0; step < steps * n; step++)
        {
            var (i, j) = (step % n, (step + random.Next(1, n)) % n);
            basis[i] = sum.Plus(basis[i] * (step < n ? random.Next(1, 3) : 1), 2 * random.Next(2) - 1, basis[j]);
        }

        var inverse = LinearMaps.Interpolate(basis, [LinearMaps.Identity(n)], Solving.Cancel)[0];
        var brackets = new Subalgebras(algebra, Solving.NewWork());
        return Tabulate(n, (x, y) => sum.Apply(inverse, brackets.Bracket(basis[x], basis[y])));
    }

    /// <summary>Basis element (row · n + column) · units + unit is the matrix with that unit as its only entry.</summary>
    private static LieAlgebra GeneralLinear(int n, int units)
    {
        (int, Rational)[] Product(int x, int y, int sign) => x / units % n != y / units / n ? []
            : [((x / units / n * n + y / units % n) * units + (x % units ^ y % units), sign * Signs[x % units][y % units])];
        return Tabulate(n * n * units, (x, y) => SparseVector.FromEntries([.. Product(x, y, 1), .. Product(y, x, -1)]));
    }

    /// <summary>The solutions of X*J + JX = 0, less their centre, where row i of J has one entry: a unit with a sign.</summary>
    private static LieAlgebra Preserving(int n, int units, Func<int, (int Column, int Unit, int Sign)> form)
    {
        var columns = Enumerable.Range(0, n * n * units).Select(x =>
        {
            var (row, column, unit) = (x / units / n, x / units % n, x % units);
            var (right, left) = (form(row), form(form(row).Column));
            return SparseVector.FromEntries([
                ((column * n + right.Column) * units + (unit ^ right.Unit),
                    (unit == 0 ? 1 : -1) * right.Sign * Signs[unit][right.Unit]),
                ((right.Column * n + column) * units + (unit ^ left.Unit), left.Sign * Signs[left.Unit][unit])]);
        });
        var solutions = Subspace.SpanOf(Kernel.OfColumns([.. columns], Solving.NewWork()), Solving.Cancel).Basis;
        return Derived(Restrict(GeneralLinear(n, units), solutions));
    }

    private static LieAlgebra Derived(LieAlgebra algebra) =>
        Restrict(algebra, new Subalgebras(algebra, Solving.NewWork()).DerivedAlgebra());

    private static LieAlgebra Restrict(LieAlgebra algebra, SparseVector[] echelon)
    {
        var brackets = new Subalgebras(algebra, Solving.NewWork());
        var places = echelon.Index().ToDictionary(entry => entry.Item.Indices[0], entry => entry.Index);
        return Tabulate(echelon.Length, (x, y) => SparseVector.FromEntries(brackets.Bracket(echelon[x], echelon[y]).Entries
            .Where(entry => places.ContainsKey(entry.Index)).Select(entry => (places[entry.Index], entry.Value))));
    }

    private static LieAlgebra Tabulate(int n, Func<int, int, SparseVector> bracket) => new(n, [..
        from x in Enumerable.Range(0, n)
        from y in Enumerable.Range(x + 1, n - x - 1)
        let value = bracket(x, y)
        where !value.IsZero
        select new Commutator(x, y, value)]);
}
