using Prolong.Engine.Arithmetic;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

internal readonly struct RationalScalar(Rational value) : IScalar<RationalScalar>
{
    public readonly Rational Value = value;

    public static RationalScalar One => new(Rational.One);

    public bool IsZero => Value.IsZero;

    public bool IsUnit => !IsZero;

    public static RationalScalar operator +(RationalScalar x, RationalScalar y) => new(x.Value + y.Value);

    public static RationalScalar operator *(RationalScalar x, RationalScalar y) => new(x.Value * y.Value);

    public static RationalScalar operator -(RationalScalar x) => new(-x.Value);

    public static RuleSet<RationalScalar>[] Check(IEnumerable<JacobiBatch<RationalScalar>> batches, WorkContext work) =>
        work.RunAll(batches.Select(batch => new CheckOverRationals(batch)));

    public static long BitLength(in RationalScalar x) => x.Value.BitLength;

    public static Summation<RationalScalar> NewSummation(int wordCount) => new RationalSummation(wordCount);

    public static RationalScalar Read(WireReader reader) => new(Rational.Read(reader));

    public void Write(WireWriter writer) => Value.Write(writer);

    public RationalScalar Inverse() => new(Value.Inverse());

    [WorkKind("lie.jacobi-batch")]
    private sealed record CheckOverRationals(JacobiBatch<RationalScalar> Batch) : WorkItem<RuleSet<RationalScalar>>
    {
        public override bool IsSmall => Batch.IsSmall;

        public override long Cost => Batch.Cost;

        public override RuleSet<RationalScalar> Run(WorkContext work) => Batch.Solve(work);
    }
}
