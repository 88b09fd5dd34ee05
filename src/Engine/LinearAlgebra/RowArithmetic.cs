using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// The two inner loops of dense elimination modulo a prime, in plain scalar form. Vector forms override them.
/// Every length is a multiple of <see cref="Alignment"/>, so no loop has a tail.
/// </summary>
internal class RowArithmetic
{
    public const int Alignment = 16;

    /// <summary>The most products that are summed before one reduction: 128 p² is below 2⁶³.</summary>
    public const int MaxDepth = 128;

    public static RowArithmetic Scalar { get; } = new();

    /// <summary>The widest form that this processor has.</summary>
    public static RowArithmetic Best => field ??= Supported().First();

    public static IEnumerable<RowArithmetic> Supported()
    {
        if (Avx512F.IsSupported) yield return new SimdRowArithmetic<Lanes512, Vector512<uint>>();
        if (Avx2.IsSupported) yield return new SimdRowArithmetic<Lanes256, Vector256<uint>>();
        yield return Scalar;
    }

    public static int Pad(int length) => (length + Alignment - 1) / Alignment * Alignment;

    /// <summary>target += factor · source.</summary>
    public virtual void AddMultiple(Span<uint> target, uint factor, ReadOnlySpan<uint> source, PrimeField field)
    {
        for (var i = 0; i < target.Length; i++) target[i] = field.Reduce(target[i] + (ulong)factor * source[i]);
    }

    /// <summary>
    /// targets[i] −= Σₖ factors[i · <see cref="MaxDepth"/> + k] · sources[k] over the first <paramref name="length"/> columns,
    /// for at most that many sources.
    /// </summary>
    public virtual void SubtractProduct(
        ReadOnlySpan<uint[]> targets, ReadOnlySpan<uint> factors, ReadOnlySpan<uint[]> sources, int length, PrimeField field)
    {
        var sums = new ulong[length];
        for (var i = 0; i < targets.Length; i++)
        {
            for (var column = 0; column < length; column++) sums[column] = targets[i][column];
            for (var k = 0; k < sources.Length; k++)
            {
                var (factor, source) = ((ulong)field.Negate(factors[i * MaxDepth + k]), sources[k]);
                for (var column = 0; column < length; column++) sums[column] += factor * source[column];
            }

            for (var column = 0; column < length; column++) targets[i][column] = field.Reduce(sums[column]);
        }
    }
}
