using System.Numerics;

namespace Prolong.Engine.Indices;

/// <summary>
/// The fewest axes that meet the support of each of some nonzero vectors. That is the codimension of the points outside their
/// multiples, and takes far less work than the Hilbert series.
/// </summary>
internal static class Transversal
{
    public static int Least(IEnumerable<int[]> vectors, CancellationToken cancel)
    {
        static ulong Support(int[] vector) =>
            vector.Index().Aggregate(0UL, (bits, x) => x.Item > 0 ? bits | 1UL << x.Index : bits);
        return Least([.. vectors.Select(Support).Distinct()], bound: Cone.MaxAxes, cancel);
    }

    /// <summary>The least size, or the bound if that is no larger.</summary>
    private static int Least(ulong[] supports, int bound, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        if (supports.Length == 0) return 0;
        Array.Sort(Array.ConvertAll(supports, BitOperations.PopCount), supports);

        // Supports that are not linked through shared axes are separate problems.
        var linked = supports[0];
        for (var known = 0UL; known != linked;)
        {
            known = linked;
            foreach (var support in supports)
                if ((support & linked) != 0) linked |= support;
        }

        if (Array.FindAll(supports, support => (support & linked) == 0) is [_, ..] others)
        {
            var own = Least(Array.FindAll(supports, support => (support & linked) != 0), bound, cancel);
            return own + Least(others, bound - own, cancel);
        }

        // Disjoint supports need an axis each.
        var (covered, needed) = (0UL, 0);
        foreach (var support in supports)
            if ((support & covered) == 0) (covered, needed) = (covered | support, needed + 1);

        // One axis of the smallest support is the first to be taken, and those before it are barred.
        var barred = 0UL;
        for (var rest = supports[0]; rest != 0 && needed < bound; rest &= rest - 1)
        {
            var axis = rest & ~(rest - 1);
            ulong[] unmet = [.. supports.Where(support => (support & axis) == 0).Select(support => support & ~barred)];
            bound = 1 + Least(unmet, bound - 1, cancel);
            barred |= axis;
        }

        return bound;
    }
}
