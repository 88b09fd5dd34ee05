using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>Linear maps over Q. A map is the array of the images of the unit vectors.</summary>
internal static class LinearMaps
{
    extension(SparseAccumulator sum)
    {
        public SparseVector Apply(IReadOnlyList<SparseVector> map, SparseVector vector)
        {
            foreach (var (index, value) in vector) sum.Add(map[index], value);
            return sum.Build();
        }

        /// <summary>x + scalar · y.</summary>
        public SparseVector Plus(SparseVector x, Rational scalar, SparseVector y)
        {
            sum.Add(x, Rational.One);
            sum.Add(y, scalar);
            return sum.Build();
        }
    }

    public static SparseVector[] Identity(int dimension) => [.. Enumerable.Range(0, dimension).Select(SparseVector.Unit)];

    /// <summary>The map x ↦ outer(inner(x)).</summary>
    public static SparseVector[] Compose(IReadOnlyList<SparseVector> outer, SparseVector[] inner)
    {
        var sum = new SparseAccumulator();
        return Array.ConvertAll(inner, vector => sum.Apply(outer, vector));
    }

    public static SparseVector[] Combine(SparseVector[][] maps, SparseVector scalars)
    {
        var sum = new SparseAccumulator();
        return [.. maps[0].Select((_, i) => sum.Apply(Array.ConvertAll(maps, map => map[i]), scalars))];
    }

    /// <summary>For each list of images, the map of Qⁿ to itself that takes a basis to them.</summary>
    public static SparseVector[][] Interpolate(SparseVector[] basis, SparseVector[][] images, CancellationToken cancel)
    {
        var (n, sum, graph) = (basis.Length, new SparseAccumulator(), new Subspace(cancel));
        for (var i = 0; i < n; i++)
        {
            sum.Add(basis[i], Rational.One);
            for (var k = 0; k < images.Length; k++) sum.Add(images[k][i], Rational.One, (k + 1) * n);
            graph.Add(sum.Build());
        }

        var rows = graph.Basis;
        return [.. images
            .Select((_, k) => Array.ConvertAll(rows, row => row.Slice((k + 1) * n, (k + 2) * n).Shift(-(k + 1) * n)))];
    }

    /// <summary>A basis of the linear relations among some tables, each a sum of vectors that stand at numbered places.</summary>
    public static SparseVector[] Relations(IEnumerable<IEnumerable<(long Place, SparseVector Value)>> tables, WorkContext work)
    {
        var (rows, sum) = (new Dictionary<(long, int), int>(), new SparseAccumulator());
        List<SparseVector> columns = [];
        foreach (var table in tables)
        {
            work.ThrowIfCancelled();
            foreach (var (place, vector) in table)
            {
                foreach (var (index, value) in vector)
                    sum.Add(rows.TryAdd((place, index), rows.Count) ? rows.Count - 1 : rows[(place, index)], value);
            }

            columns.Add(sum.Build());
        }

        return Kernel.OfColumns(columns, work);
    }
}
