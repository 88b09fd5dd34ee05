using System.Numerics;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Cr;

/// <summary>
/// A basis of the maps f on the negative part m, of one weight and one parity, with f[a,b] = [fa,b] + [a,fb] whenever a is a
/// generator. Each is the list of f(a).
/// </summary>
/// <param name="Table">The brackets of m with everything lighter than f.</param>
/// <param name="Weights">Those of the basis, which begins with m.</param>
/// <param name="Parities">Those of the basis, which add by exclusive or.</param>
/// <param name="IsGenerator">For each basis element of m.</param>
/// <param name="Weight">That of f.</param>
/// <param name="Parity">That of f.</param>
[WorkKind("cr.leibniz", version: 2)]
internal sealed record LeibnizRule(
    Shared<LieAlgebra> Table, int[] Weights, int[] Parities, bool[] IsGenerator, int Weight, int Parity)
    : WorkItem<SparseVector[][]>
{
    private const long EntriesInItem = 100_000;
    private const int MostItems = 256;

    public override bool IsSmall => Weights.Length < 30;

    /// <summary>The maps of every parity. Only as many bits of a parity are kept as give items of a fair size.</summary>
    public static SparseVector[][] Solve(
        LieAlgebra table, int[] weights, int[] parities, bool[] isGenerator, int weight, WorkContext work)
    {
        var sizes = weights.CountBy(own => own).ToDictionary();
        long Sources(int image) => weights[image] < weight ? sizes.GetValueOrDefault(weights[image] - weight) : 0;
        var entries = table.Commutators.Sum(c => c.Value.Count * (Sources(c.Left) + Sources(c.Right)));
        var mask = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(entries / EntriesInItem, 1, MostItems)) - 1;
        var (shared, kept) = (new Shared<LieAlgebra>(table), Array.ConvertAll(parities, parity => parity & mask));
        int[] present = [.. kept.Distinct()];
        var wanted = present.SelectMany(x => present.Select(y => x ^ y)).Distinct().Order();
        return [.. work.RunAll(wanted.Select(parity => new LeibnizRule(shared, weights, kept, isGenerator, weight, parity)))
            .SelectMany(maps => maps)];
    }

    public override SparseVector[][] Run(WorkContext work)
    {
        var (table, m) = (Table.Value, IsGenerator.Length);
        var levels = Enumerable.Range(0, Weights.Length).GroupBy(e => (Weights[e], Parities[e]))
            .ToDictionary(level => level.Key, level => level.ToArray());
        int[] Images(int weight, int parity) => levels.GetValueOrDefault((weight + Weight, parity ^ Parity), []);
        var places = new int[Weights.Length]; // of each element, among those of its weight and parity
        foreach (var (place, element) in levels.Values.SelectMany(level => level.Index())) places[element] = place;

        // The rule for a < b takes one row for each basis element of its weight and parity.
        Dictionary<long, int> offsets = [];
        var rows = 0;
        int Offset(int a, int b)
        {
            if (offsets.TryGetValue((long)a * m + b, out var offset)) return offset;
            offset = offsets[(long)a * m + b] = rows;
            rows = checked(rows + Images(Weights[a] + Weights[b], Parities[a] ^ Parities[b]).Length);
            return offset;
        }

        bool IsImposed(int a, int b) => b < m && a != b && (IsGenerator[a] || IsGenerator[b]);

        var producing = table.Commutators.Where(c => IsImposed(c.Left, c.Right))
            .SelectMany(c => c.Value.Entries.Select(entry => (c.Left, c.Right, entry.Index, entry.Value)))
            .ToLookup(term => term.Index);
        var column = new SparseAccumulator();
        SparseVector Column(int a, int image)
        {
            work.ThrowIfCancelled();
            foreach (var (left, right, _, scalar) in producing[a]) column.Add(Offset(left, right) + places[image], scalar);
            foreach (var (b, bracket) in table.Adjoint(image))
            {
                if (!IsImposed(a, b)) continue;
                var offset = Offset(Math.Min(a, b), Math.Max(a, b));
                foreach (var (element, scalar) in bracket) column.Add(offset + places[element], a < b ? -scalar : scalar);
            }

            return column.Build();
        }

        var unknowns = (
            from a in Enumerable.Range(0, m)
            from image in Images(Weights[a], Parities[a])
            select (Of: a, Image: image)).ToArray();
        var columns = Array.ConvertAll(unknowns, unknown => Column(unknown.Of, unknown.Image));
        return Array.ConvertAll(Kernel.OfColumns(columns, work), solution =>
        {
            var images = solution.Primitive().Entries
                .ToLookup(entry => unknowns[entry.Index].Of, entry => (unknowns[entry.Index].Image, entry.Value));
            return Enumerable.Range(0, m).Select(a => SparseVector.FromEntries(images[a])).ToArray();
        });
    }
}
