using System.Numerics;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>A residue modulo the prime 2⁶¹ − 1, where 2⁶¹ ≡ 1 turns reduction into an addition.</summary>
internal readonly struct Residue : IScalar<Residue>
{
    private const int Bits = 61;
    private const ulong Prime = (1UL << Bits) - 1;

    private readonly ulong _value;

    /// <summary>Reduces a number below twice the prime. The difference wraps exactly when it is already reduced.</summary>
    private Residue(ulong value) => _value = Math.Min(value, unchecked(value - Prime));

    public static Residue One => new(1);

    public bool IsZero => _value == 0;

    public bool IsUnit => !IsZero;

    public static Residue operator +(Residue x, Residue y) => new(x._value + y._value);

    public static Residue operator *(Residue x, Residue y)
    {
        var product = Math.BigMul(x._value << (64 - Bits), y._value);
        return new((ulong)(product >> 64) + ((ulong)product >> (64 - Bits)));
    }

    public static Residue operator -(Residue x) => new(Prime - x._value);

    public static Residue Of(BigInteger integer) => new((ulong)(integer % Prime + Prime));

    public static RuleSet<Residue>[] Check(IEnumerable<JacobiBatch<Residue>> batches, WorkContext work) =>
        work.RunAll(batches.Select(batch => new CheckModuloPrime(batch)));

    public static Summation<Residue> NewSummation(int wordCount) => new(wordCount);

    public static Residue Read(WireReader reader) => new((ulong)reader.ReadInteger());

    public void Write(WireWriter writer) => writer.WriteInteger((long)_value);

    public Residue Inverse()
    {
        var result = One;
        for (var bit = Bits - 1; bit >= 0; bit--) result *= ((Prime - 2) >> bit & 1) == 0 ? result : result * this;
        return result;
    }

    [WorkKind("lie.jacobi-batch-modulo")]
    private sealed record CheckModuloPrime(JacobiBatch<Residue> Batch) : WorkItem<RuleSet<Residue>>
    {
        public override bool IsSmall => Batch.IsSmall;

        public override long Cost => Batch.Cost;

        public override RuleSet<Residue> Run(WorkContext work) => Batch.Solve(work);
    }
}
