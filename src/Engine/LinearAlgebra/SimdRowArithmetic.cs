using System.Buffers;
using System.Runtime.CompilerServices;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>The inner loops of dense elimination, written once for every vector width.</summary>
internal sealed unsafe class SimdRowArithmetic<TLanes, TVector> : RowArithmetic
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    // Four rows of even and odd sums take eight registers, which leaves room for the operands among AVX2's sixteen.
    private const int RowsAtOnce = 4;

    // This many rows of factors, at full depth, stay in the first-level cache beside one strip of the sources.
    private const int RowsInTile = 32;

    private const int CacheLine = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddMultiple(Span<uint> target, uint factor, ReadOnlySpan<uint> source, PrimeField field)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(source.Length, target.Length);
        var (p, a, scaled) = (TLanes.Broadcast(field.Prime), TLanes.Broadcast(factor), Scaled(factor, field));
        fixed (uint* y = target, x = source)
        {
            for (var i = 0; i + TLanes.Count <= target.Length; i += TLanes.Count)
                TLanes.Store(TLanes.Fold(TLanes.Add(Multiply(a, scaled, TLanes.Load(x + i), p), TLanes.Load(y + i)), p), y + i);
        }
    }

    /// <remarks>The sources are taken times −2³², so that one Montgomery reduction of each sum undoes the scaling.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SubtractProduct(
        ReadOnlySpan<uint[]> targets, ReadOnlySpan<uint> factors, ReadOnlySpan<uint[]> sources, int length, PrimeField field)
    {
        var depth = sources.Length;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(depth, MaxDepth);
        ArgumentOutOfRangeException.ThrowIfLessThan(factors.Length, targets.Length * MaxDepth);
        var negatedInverse = NegatedInverse(field.Prime);
        var buffer = ArrayPool<uint>.Shared.Rent(depth * length + CacheLine / sizeof(uint));
        fixed (uint* unaligned = buffer, factor = factors)
        {
            var strips = (uint*)(((nint)unaligned + CacheLine - 1) & -CacheLine); // so that no load straddles two lines
            CutIntoStrips(sources, length, field, strips);
            for (var first = 0; first < targets.Length; first += RowsInTile)
            {
                for (var column = 0; column < length; column += TLanes.Count)
                {
                    var strip = strips + column * depth;
                    for (var row = first; row < Math.Min(first + RowsInTile, targets.Length); row += RowsAtOnce)
                        AddBlock(targets[row..], column, factor + row * MaxDepth, strip, depth, field.Prime, negatedInverse);
                }
            }
        }

        ArrayPool<uint>.Shared.Return(buffer);
    }

    private static TVector Scaled(uint factor, PrimeField field) => TLanes.Broadcast((uint)(((ulong)factor << 32) / field.Prime));

    /// <remarks>
    /// Shoup: with s = ⌊factor · 2³² / p⌋, the high half of s · x is the quotient of factor · x by p, or one less.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Multiply(TVector factor, TVector scaled, TVector x, TVector p)
    {
        var quotient = TLanes.HighHalves(TLanes.MultiplyEven(scaled, x), TLanes.MultiplyEven(scaled, TLanes.OddToEven(x)));
        return TLanes.Fold(TLanes.Subtract(TLanes.MultiplyLow(factor, x), TLanes.MultiplyLow(quotient, p)), p);
    }

    /// <summary>Scales the sources, and copies them into strips one vector wide, each contiguous.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CutIntoStrips(ReadOnlySpan<uint[]> sources, int length, PrimeField field, uint* strips)
    {
        var factor = field.Negate(field.Reduce(1UL << 32));
        var (p, a, scaled) = (TLanes.Broadcast(field.Prime), TLanes.Broadcast(factor), Scaled(factor, field));
        for (var k = 0; k < sources.Length; k++)
        {
            fixed (uint* source = sources[k].AsSpan(0, length))
            {
                var strip = strips + k * TLanes.Count;
                for (var column = 0; column < length; column += TLanes.Count)
                    TLanes.Store(Multiply(a, scaled, TLanes.Load(source + column), p), strip + column * sources.Length);
            }
        }
    }

    // Past the last row the sums repeat its own, and are dropped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBlock(
        ReadOnlySpan<uint[]> rows, int column, uint* factors, uint* strip, nint depth, uint prime, uint negatedInverse)
    {
        TVector even0 = default, odd0 = default, even1 = default, odd1 = default;
        TVector even2 = default, odd2 = default, even3 = default, odd3 = default;
        var last = MaxDepth * (nint)Math.Min(rows.Length - 1, RowsAtOnce - 1);
        var (second, third) = (Math.Min(MaxDepth, last), Math.Min(2 * MaxDepth, last));
        for (var end = factors + depth; factors < end; factors++, strip += TLanes.Count)
        {
            var even = TLanes.Load(strip);
            var odd = TLanes.OddToEven(even);
            Accumulate(ref even0, ref odd0, factors[0], even, odd);
            Accumulate(ref even1, ref odd1, factors[second], even, odd);
            Accumulate(ref even2, ref odd2, factors[third], even, odd);
            Accumulate(ref even3, ref odd3, factors[last], even, odd);
        }

        var (p, inverse) = (TLanes.Broadcast(prime), TLanes.Broadcast(negatedInverse));
        AddReduced(rows[0], column, even0, odd0, p, inverse);
        if (rows.Length > 1) AddReduced(rows[1], column, even1, odd1, p, inverse);
        if (rows.Length > 2) AddReduced(rows[2], column, even2, odd2, p, inverse);
        if (rows.Length > 3) AddReduced(rows[3], column, even3, odd3, p, inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(ref TVector evenSum, ref TVector oddSum, uint factor, TVector even, TVector odd)
    {
        var broadcast = TLanes.Broadcast(factor);
        evenSum = TLanes.AddSums(evenSum, TLanes.MultiplyEven(broadcast, even));
        oddSum = TLanes.AddSums(oddSum, TLanes.MultiplyEven(broadcast, odd));
    }

    // A sum is below 128 p² and p is below 2²⁸, so its Montgomery quotient is below 9p, and the total below 16p ≤ 2³².
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddReduced(uint[] row, int column, TVector even, TVector odd, TVector p, TVector negatedInverse)
    {
        even = TLanes.AddSums(even, TLanes.MultiplyEven(TLanes.MultiplyEven(even, negatedInverse), p));
        odd = TLanes.AddSums(odd, TLanes.MultiplyEven(TLanes.MultiplyEven(odd, negatedInverse), p));
        var twice = TLanes.Add(p, p);
        var fourfold = TLanes.Add(twice, twice);
        fixed (uint* target = row.AsSpan(column, TLanes.Count))
        {
            var total =
                TLanes.Fold(TLanes.Add(TLanes.HighHalves(even, odd), TLanes.Load(target)), TLanes.Add(fourfold, fourfold));
            TLanes.Store(TLanes.Fold(TLanes.Fold(TLanes.Fold(total, fourfold), twice), p), target);
        }
    }

    // Newton's iteration for 1/p modulo 2³² doubles the correct bits, and p is its own inverse modulo 8.
    private static uint NegatedInverse(uint prime)
    {
        var inverse = prime;
        for (var step = 0; step < 4; step++) inverse = unchecked(inverse * (2 - prime * inverse));
        return unchecked(0 - inverse);
    }
}
