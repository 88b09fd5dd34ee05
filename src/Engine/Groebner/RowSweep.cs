using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Groebner;

/// <summary>
/// Reduces rows modulo a prime by sparse reducers, from left to right. Eight rows go at once, interleaved in one dense
/// array of 64-bit sums, so that an entry of a reducer costs one vector operation and no division.
/// </summary>
internal unsafe class RowSweep
{
    protected const int Lanes = 8;

    public static RowSweep Best => field ??= Supported().First();

    public static IEnumerable<RowSweep> Supported()
    {
        if (Avx512F.IsSupported) yield return new Simd<Lanes512, Vector512<uint>>();
        if (Avx2.IsSupported) yield return new Simd<Lanes256, Vector256<uint>>();
        yield return new();
    }

    /// <param name="rows">The rows to reduce.</param>
    /// <param name="reducers">For each column, the monic row that starts there, or the default.</param>
    /// <param name="field">The field of the entries.</param>
    /// <param name="needed">Set at each column whose reducer is used.</param>
    /// <param name="cancel">Stops the work.</param>
    public ModularRow[] Reduce(
        ModularRow[] rows, ModularRow[] reducers, PrimeField field, bool[]? needed, CancellationToken cancel)
    {
        var (buffer, results) = (ArrayPool<ulong>.Shared.Rent((reducers.Length + 1) * Lanes), new ModularRow[rows.Length]);
        Array.Clear(buffer, 0, (reducers.Length + 1) * Lanes);
        List<int> left = [];
        fixed (ulong* start = buffer)
        {
            var sums = (ulong*)(((nuint)start + 63) & ~(nuint)63); // each column fills one cache line
            for (var first = 0; first < rows.Length; first += Lanes)
            {
                cancel.ThrowIfCancellationRequested();
                var count = Math.Min(Lanes, rows.Length - first);
                Sweep(sums, Scatter(sums, rows.AsSpan(first, count)), reducers, field, needed, left);
                for (var lane = 0; lane < count; lane++) results[first + lane] = Gather(sums + lane, left);
                left.Clear();
            }
        }

        ArrayPool<ulong>.Shared.Return(buffer);
        return results;
    }

    /// <summary>Adds factors[lane] times the tail of a reducer to each lane.</summary>
    /// <remarks>Taking off 8p·2³² where it fits keeps a sum below 2⁶³ + p², and changes no residue.</remarks>
    protected virtual void AddMultiples(ulong* sums, ulong* factors, int[] columns, uint[] values, uint prime)
    {
        for (var k = 1; k < columns.Length; k++)
        {
            for (var lane = 0; lane < Lanes; lane++)
            {
                var sum = sums[columns[k] * Lanes + lane] + factors[lane] * values[k];
                sums[columns[k] * Lanes + lane] = Math.Min(sum, unchecked(sum - ((ulong)prime << 35)));
            }
        }
    }

    private static int Scatter(ulong* sums, ReadOnlySpan<ModularRow> rows)
    {
        var first = int.MaxValue;
        for (var lane = 0; lane < rows.Length; lane++)
        {
            var (columns, values) = rows[lane];
            for (var k = 0; k < columns.Length; k++)
                (sums[columns[k] * Lanes + lane], first) = (values[k], Math.Min(first, columns[k]));
        }

        return first;
    }

    private static ModularRow Gather(ulong* lane, List<int> columns)
    {
        var count = 0;
        foreach (var column in columns) count += lane[column * Lanes] == 0 ? 0 : 1;
        var (at, values) = (new int[count], new uint[count]);
        for (int i = 0, k = 0; k < count; i++)
        {
            var sum = lane + columns[i] * Lanes;
            if (*sum != 0) (at[k], values[k++], *sum) = (columns[i], (uint)*sum, 0);
        }

        return new(at, values);
    }

    /// <summary>Clears every column that has a reducer, and lists the others that are left, as residues.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(ulong* sums, int first, ModularRow[] reducers, PrimeField field, bool[]? needed, List<int> left)
    {
        for (var column = first; column < reducers.Length; column++)
        {
            var cell = sums + column * Lanes;
            if ((cell[0] | cell[1] | cell[2] | cell[3] | cell[4] | cell[5] | cell[6] | cell[7]) == 0) continue;
            var any = 0UL;
            for (var lane = 0; lane < Lanes; lane++) any |= cell[lane] = field.Reduce(cell[lane]);
            if (any == 0) continue;
            if (reducers[column] is not ({ } columns, var values))
            {
                left.Add(column);
                continue;
            }

            needed?[column] = true;
            for (var lane = 0; lane < Lanes; lane++) cell[lane] = cell[lane] == 0 ? 0 : field.Prime - cell[lane];
            AddMultiples(sums, cell, columns, values, field.Prime);
            for (var lane = 0; lane < Lanes; lane++) cell[lane] = 0;
        }
    }

    private sealed class Simd<TLanes, TVector> : RowSweep
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void AddMultiples(ulong* sums, ulong* factors, int[] columns, uint[] values, uint prime)
        {
            var bound = TLanes.HighHalves(default, TLanes.Broadcast(8 * prime));
            var (low, high) = (TLanes.Load((uint*)factors), TLanes.Load((uint*)(factors + Lanes) - TLanes.Count));
            for (var k = 1; k < columns.Length; k++)
            {
                var cell = (uint*)(sums + columns[k] * Lanes);
                var value = TLanes.Broadcast(values[k]);
                TLanes.Store(TLanes.Fold(TLanes.AddSums(TLanes.Load(cell), TLanes.MultiplyEven(low, value)), bound), cell);
                if (TLanes.Count == 2 * Lanes) continue;
                cell += TLanes.Count;
                TLanes.Store(TLanes.Fold(TLanes.AddSums(TLanes.Load(cell), TLanes.MultiplyEven(high, value)), bound), cell);
            }
        }
    }
}
