using System.Numerics;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>
/// The maps of a semisimple algebra that commute with every ad x. They are the polynomials in one map γ, which acts on the
/// j-th complex simple factor as a number λⱼ, a different one for each. A real λ belongs to a real form, and a conjugate
/// pair to a complex algebra seen as real. No λ is ever computed: traces and signatures tell all that is needed.
/// </summary>
internal sealed class Centroid
{
    private readonly WorkContext _work;
    private readonly SparseVector _generator;
    private readonly List<SparseVector[]> _powers; // γ⁰ to γ²ᵐ⁻¹
    private readonly Rational[] _powerSums; // Σ λⱼᵏ, the traces on the orbit of the generator

    private Centroid(SparseVector[] gamma, int degree, SparseVector generator, WorkContext work)
    {
        (Degree, _generator, _work, _powers) = (degree, generator, work, [LinearMaps.Identity(gamma.Length), gamma]);
        while (_powers.Count < 2 * degree) _powers.Add(LinearMaps.Compose(gamma, _powers[^1]));
        _powerSums = Traces(Subspace.SpanOf(Orbit, work.Cancel).Basis);
    }

    /// <summary>The number m of complex simple factors.</summary>
    public int Degree { get; }

    private SparseVector[] Orbit => [.. _powers.Take(Degree).Select(power => new SparseAccumulator().Apply(power, _generator))];

    /// <summary>The centroid of an algebra that is all of a principal ideal.</summary>
    public static Centroid Of(LieAlgebra algebra, PrincipalIdeal whole, WorkContext work)
    {
        var maps = Basis(algebra, whole, work);
        for (var t = 1; ; t++)
        {
            // The curve (1, t, t², …) meets each hyperplane λᵢ = λⱼ fewer than m times.
            var point = SparseVector.FromEntries(maps.Select((_, i) => (i, (Rational)BigInteger.Pow(t, i))));
            var centroid = new Centroid(LinearMaps.Combine(maps, point), maps.Length, whole.Generator, work);
            if (Subspace.SpanOf(centroid.Orbit, work.Cancel).Dimension == maps.Length) return centroid;
        }
    }

    /// <summary>A nonzero vector within the smallest factors; none if all the factors have one dimension.</summary>
    /// <remarks>
    /// Σ (dⱼ − d) λⱼᵏ g(λⱼ) vanishes for all k just when g(γ) vanishes on each factor whose dimension dⱼ is not d.
    /// </remarks>
    public SparseVector? InSmallestFactors()
    {
        var traces = Traces(_powers[0]);
        for (var d = 3; d * Degree < _powers[0].Length; d++)
        {
            if (SimpleType.OfDimension(d).Length == 0) continue;
            if (Kernel.OfColumns(Hankel(k => traces[k] - d * _powerSums[k]).Rows, _work) is [var g, ..])
                return new SparseAccumulator().Apply(Orbit, g);
        }

        return null;
    }

    /// <summary>For each real λ, the positive less the negative squares of the Killing form on its factor.</summary>
    /// <remarks>The form K((γ − t)x, y) is ±K on a real factor and neutral on a complex one, so it jumps as t passes λ.</remarks>
    public IEnumerable<int> Characters(SymmetricForm killing)
    {
        if (Degree == 1) return [killing.Signature(_work.Cancel).Excess];
        var bound = _powers[1].Max(image => image.Entries.Aggregate(Rational.One, (sum, entry) => sum + entry.Value.Abs()));
        int Excess(Rational t)
        {
            var shifted = LinearMaps.Combine([_powers[0], _powers[1]], SparseVector.FromEntries([(0, -t), (1, Rational.One)]));
            return new SymmetricForm(LinearMaps.Compose(killing.Rows, shifted)).Signature(_work.Cancel).Excess;
        }

        return Isolate(-bound, bound).Select(interval => (Excess(interval.Low) - Excess(interval.High)) / 2);
    }

    /// <remarks>
    /// A map of the centroid is fixed by the image of the generator v, and that image commutes with all that v commutes
    /// with. This leaves few candidates, and the equations φ[a, b] = [φa, b] sift them until only the scalars are left or
    /// every equation holds.
    /// </remarks>
    private static SparseVector[][] Basis(LieAlgebra algebra, PrincipalIdeal whole, WorkContext work)
    {
        var (brackets, sum) = (new Subalgebras(algebra, work), new SparseAccumulator());
        var identity = LinearMaps.Identity(algebra.Dimension);
        var images = brackets.Centraliser(identity, [whole.Generator]);
        foreach (var commuting in images.Chunk((int)Math.Sqrt(images.Length)))
            if (images.Length > 1) images = brackets.Centraliser(images, commuting);
        if (images.Length == 1) return [identity];

        var maps = LinearMaps.Interpolate(whole.Replay(whole.Generator), Array.ConvertAll(images, whole.Replay), work.Cancel);
        for (var a = 0; a < algebra.Dimension && maps.Length > 1; a++)
        {
            var defects = maps.Select(map => brackets.Adjoint(map[a]).Select(entry => ((long)entry.Other, -entry.Value))
                .Concat([.. algebra.Adjoint(a).Select(entry => ((long)entry.Other, sum.Apply(map, entry.Value)))]));
            var survivors = LinearMaps.Relations(defects, work);
            if (survivors.Length < maps.Length) maps = Array.ConvertAll(survivors, scalars => LinearMaps.Combine(maps, scalars));
        }

        return maps.Length == 1 ? [identity] : maps;
    }

    /// <summary>One interval round each real λ between two numbers that are not among them.</summary>
    private IEnumerable<(Rational Low, Rational High)> Isolate(Rational low, Rational high)
    {
        var roots = (Hermite(low).Excess - Hermite(high).Excess) / 2;
        if (roots <= 1) return roots == 0 ? [] : [(low, high)];
        var middle = (low + high) / 2;
        while (Hermite(middle).Zero > 0) middle = (low + middle) / 2;
        return Isolate(low, middle).Concat(Isolate(middle, high));
    }

    /// <summary>Hermite's form Σ (λⱼ − t) g(λⱼ)², whose excess is the number of real λ above t less the number below.</summary>
    private Signature Hermite(Rational t) => Hankel(k => _powerSums[k + 1] - t * _powerSums[k]).Signature(_work.Cancel);

    private SymmetricForm Hankel(Func<int, Rational> entry) => new([.. Enumerable.Range(0, Degree)
        .Select(i => SparseVector.FromEntries(Enumerable.Range(0, Degree).Select(j => (j, entry(i + j)))))]);

    /// <summary>The trace of each power of γ on an invariant subspace, given by its reduced echelon basis.</summary>
    private Rational[] Traces(SparseVector[] basis)
    {
        var sum = new SparseAccumulator();
        return [.. _powers
            .Select(power => basis.Aggregate(Rational.Zero, (trace, b) => trace + sum.Apply(power, b)[b.Indices[0]]))];
    }
}
