using Prolong.Engine.Differential;

namespace Prolong.Engine.Symmetry;

/// <summary>A ranking of derivatives: by total order, then lexicographically from one variable on, then by the unknown.</summary>
/// <param name="First">The variable that counts most.</param>
/// <param name="IsEvolution">Whether the order in that variable comes even before the total order, as time does.</param>
/// <param name="IsReversed">Whether the last unknown is the highest, and not the first.</param>
internal sealed record JetRanking(int First, bool IsEvolution, bool IsReversed) : IComparer<Jet>
{
    public static IEnumerable<JetRanking> All(int variables) =>
        from isEvolution in (bool[])[false, true]
        where !isEvolution || variables > 1
        from isReversed in (bool[])[false, true]
        from first in Enumerable.Range(0, variables)
        select new JetRanking(first, isEvolution, isReversed);

    public int Compare(Jet? x, Jet? y)
    {
        var (lead, total) = (x!.Orders[First] - y!.Orders[First], x.Order - y.Order);
        if (lead != 0 && (IsEvolution || total == 0)) return lead;
        if (total != 0) return total;
        if (x.Orders.AsSpan().SequenceCompareTo(y.Orders) is not 0 and var rest) return rest;
        return IsReversed ? x.Unknown - y.Unknown : y.Unknown - x.Unknown;
    }
}
