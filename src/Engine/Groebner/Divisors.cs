using System.Runtime.InteropServices;
using Prolong.Engine.Indices;

namespace Prolong.Engine.Groebner;

/// <summary>The minimal leaders of a basis, for finding an element that reduces a term.</summary>
internal sealed class Divisors(TermTable table)
{
    private readonly List<Entry>?[] _components = new List<Entry>?[Math.Max(1, table.Order.Components)];

    /// <summary>The elements whose leaders are minimal, by ascending leader.</summary>
    public int[] Minimal()
    {
        var entries = _components.SelectMany(entries => entries ?? []).ToArray();
        var elements = Array.ConvertAll(entries, entry => entry.Element);
        Array.Sort(Array.ConvertAll(entries, entry => entry.Leader), elements, table);
        Array.Reverse(elements);
        return elements;
    }

    public void Add(int leader, int element)
    {
        if (Find(leader) >= 0) return;
        var entries = _components[table.Component(leader)] ??= [];
        entries.RemoveAll(entry => IndexSet.Divides(table.Exponents(leader), table.Exponents(entry.Leader)));
        entries.Add(new(table.Mask(leader), leader, element));
    }

    /// <summary>The oldest element whose leader divides a term, or -1.</summary>
    public int Find(int term)
    {
        var absent = ~table.Mask(term);
        foreach (var entry in CollectionsMarshal.AsSpan(_components[table.Component(term)]))
            if ((entry.Mask & absent) == 0 && IndexSet.Divides(table.Exponents(entry.Leader), table.Exponents(term)))
                return entry.Element;
        return -1;
    }

    private sealed record Entry(ulong Mask, int Leader, int Element);
}
