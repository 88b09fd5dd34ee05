using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>The numbers of positive, negative and zero squares in a real quadratic form.</summary>
internal sealed record Signature(int Positive, int Negative, int Zero)
{
    public int Excess => Positive - Negative;
}

/// <summary>A symmetric bilinear form over Q, by the rows of its Gram matrix.</summary>
internal sealed record SymmetricForm(SparseVector[] Rows)
{
    private Signature? _signature;

    /// <summary>K(a, b) = tr(ad a ad b), as a sum over the cycles j → k → j of nonzero structure constants.</summary>
    public static SymmetricForm Killing(LieAlgebra algebra, CancellationToken cancel)
    {
        var n = algebra.Dimension;
        var sources = Table(n, () => new List<(Commutator Commutator, int Position)>()); // where each k occurs in a value
        foreach (var commutator in algebra.Commutators)
            for (var i = 0; i < commutator.Value.Count; i++) sources[commutator.Value.Indices[i]].Add((commutator, i));

        var rows = Table(n, () => new SparseAccumulator());
        var returns = Table(n, () => new List<(int B, SparseVector Value, int Position)>()); // where each j occurs in [k, b]
        for (var k = 0; k < n; k++)
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var (b, value) in algebra.Adjoint(k))
                for (var i = 0; i < value.Count; i++) returns[value.Indices[i]].Add((b, value, i));
            foreach (var ((left, right, value), position) in sources[k])
            {
                var (constant, negated) = (value.Values[position], -value.Values[position]);
                foreach (var (b, back, i) in returns[right])
                    if (b >= left) rows[left].AddProduct(b, negated, back.Values[i]);
                foreach (var (b, back, i) in returns[left])
                    if (b >= right) rows[right].AddProduct(b, constant, back.Values[i]);
            }

            foreach (var (_, value) in algebra.Adjoint(k))
                foreach (var j in value.Indices) returns[j].Clear();
        }

        // Only the upper triangle was summed.
        var (upper, sum) = (Array.ConvertAll(rows, row => row.Build()), new SparseAccumulator());
        var lower = SparseVector.Transpose(upper, n);
        return new([.. upper.Select((row, a) => sum.Plus(row, Rational.One, lower[a].Slice(0, a)))]);
    }

    /// <summary>The vectors that are orthogonal to all the given ones.</summary>
    public Subspace Orthogonal(SparseVector[] vectors, WorkContext work) =>
        Subspace.SpanOf(Kernel.OfRows(LinearMaps.Compose(Rows, vectors), Rows.Length, work), work.Cancel);

    public Signature Signature(CancellationToken cancel) => _signature ??= Diagonalise(cancel);

    /// <summary>Lagrange's reduction: splits off a square where the diagonal has one, and else a hyperbolic plane.</summary>
    private Signature Diagonalise(CancellationToken cancel)
    {
        var (rows, sum) = (Rows.ToArray(), new SparseAccumulator());
        var (positive, negative) = (0, 0);

        // Subtracts from each row the multiple of row `by` that clears it in a column.
        void Clear(SparseVector column, int at, SparseVector by)
        {
            foreach (var (j, value) in column)
            {
                cancel.ThrowIfCancellationRequested();
                rows[j] = sum.Plus(rows[j], -value / by[at], by);
            }
        }

        foreach (var p in Enumerable.Range(0, rows.Length).OrderBy(p => Rows[p].Count))
        {
            while (!rows[p].IsZero)
            {
                var q = rows[p][p].IsZero ? rows[p].Indices[0] : p;
                var (rowP, rowQ) = (rows[p], rows[q]);
                var sign = rowQ[q].Sign;
                Clear(rowQ, q, sign == 0 ? rowP : rowQ);
                if (sign == 0) Clear(rowP, p, rowQ);
                positive += sign >= 0 ? 1 : 0;
                negative += sign <= 0 ? 1 : 0;
            }
        }

        return new(positive, negative, rows.Length - positive - negative);
    }

    private static T[] Table<T>(int length, Func<T> create) => [.. Enumerable.Range(0, length).Select(_ => create())];
}
