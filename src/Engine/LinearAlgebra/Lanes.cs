using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// The few vector operations that <see cref="SimdRowArithmetic{TLanes, TVector}"/> needs. A vector is read either as
/// 32-bit residues or as half as many 64-bit sums.
/// </summary>
internal unsafe interface ILanes<TVector>
{
    /// <summary>Residues in a vector.</summary>
    static abstract int Count { get; }

    static abstract TVector Load(uint* source);

    static abstract void Store(TVector x, uint* target);

    static abstract TVector Broadcast(uint value);

    /// <summary>The 64-bit products of the even residues.</summary>
    static abstract TVector MultiplyEven(TVector x, TVector y);

    static abstract TVector MultiplyLow(TVector x, TVector y);

    /// <summary>Moves each odd residue to the even place below it.</summary>
    static abstract TVector OddToEven(TVector x);

    /// <summary>The high halves of two vectors of sums, as the even and the odd residues of one.</summary>
    static abstract TVector HighHalves(TVector even, TVector odd);

    static abstract TVector AddSums(TVector x, TVector y);

    static abstract TVector Add(TVector x, TVector y);

    static abstract TVector Subtract(TVector x, TVector y);

    /// <summary>x − bound where that is not negative, and x elsewhere.</summary>
    static abstract TVector Fold(TVector x, TVector bound);
}

internal readonly unsafe struct Lanes512 : ILanes<Vector512<uint>>
{
    public static int Count => 16;

    public static Vector512<uint> Load(uint* source) => Vector512.Load(source);

    public static void Store(Vector512<uint> x, uint* target) => x.Store(target);

    public static Vector512<uint> Broadcast(uint value) => Vector512.Create(value);

    public static Vector512<uint> MultiplyEven(Vector512<uint> x, Vector512<uint> y) => Avx512F.Multiply(x, y).AsUInt32();

    public static Vector512<uint> MultiplyLow(Vector512<uint> x, Vector512<uint> y) => x * y;

    public static Vector512<uint> OddToEven(Vector512<uint> x) => (x.AsUInt64() >> 32).AsUInt32();

    public static Vector512<uint> HighHalves(Vector512<uint> even, Vector512<uint> odd) =>
        OddToEven(even) | (odd.AsUInt64() >> 32 << 32).AsUInt32();

    public static Vector512<uint> AddSums(Vector512<uint> x, Vector512<uint> y) => (x.AsUInt64() + y.AsUInt64()).AsUInt32();

    public static Vector512<uint> Add(Vector512<uint> x, Vector512<uint> y) => x + y;

    public static Vector512<uint> Subtract(Vector512<uint> x, Vector512<uint> y) => x - y;

    public static Vector512<uint> Fold(Vector512<uint> x, Vector512<uint> bound) => Vector512.Min(x, x - bound);
}

internal readonly unsafe struct Lanes256 : ILanes<Vector256<uint>>
{
    public static int Count => 8;

    public static Vector256<uint> Load(uint* source) => Vector256.Load(source);

    public static void Store(Vector256<uint> x, uint* target) => x.Store(target);

    public static Vector256<uint> Broadcast(uint value) => Vector256.Create(value);

    public static Vector256<uint> MultiplyEven(Vector256<uint> x, Vector256<uint> y) => Avx2.Multiply(x, y).AsUInt32();

    public static Vector256<uint> MultiplyLow(Vector256<uint> x, Vector256<uint> y) => x * y;

    public static Vector256<uint> OddToEven(Vector256<uint> x) => (x.AsUInt64() >> 32).AsUInt32();

    public static Vector256<uint> HighHalves(Vector256<uint> even, Vector256<uint> odd) =>
        Avx2.Blend(OddToEven(even), odd, 0b10101010);

    public static Vector256<uint> AddSums(Vector256<uint> x, Vector256<uint> y) => (x.AsUInt64() + y.AsUInt64()).AsUInt32();

    public static Vector256<uint> Add(Vector256<uint> x, Vector256<uint> y) => x + y;

    public static Vector256<uint> Subtract(Vector256<uint> x, Vector256<uint> y) => x - y;

    public static Vector256<uint> Fold(Vector256<uint> x, Vector256<uint> bound) => Vector256.Min(x, x - bound);
}
