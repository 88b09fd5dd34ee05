using Prolong.Engine.Parameters;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>A rational function on a stratum of the parameters. A constant needs no field, and no field travels.</summary>
internal readonly struct ParametricScalar(Fraction value, StratumField? field = null) : IScalar<ParametricScalar>
{
    private readonly Fraction? _value = value;
    private readonly StratumField? _field = field;

    public static ParametricScalar One => new(Fraction.One);

    public static bool HasParameters => true;

    public Fraction Value => _value ?? Fraction.Zero;

    public bool IsZero => Value.IsZero;

    public bool IsUnit => !IsZero && (_field?.IsKnownNonzero(Value) ?? true);

    public static ParametricScalar operator +(ParametricScalar x, ParametricScalar y) => FieldOf(x, y) is { } field
        ? new(field.Add(x.Value, y.Value), field)
        : new(Fraction.Of(x.Value.Numerator.ConstantTerm + y.Value.Numerator.ConstantTerm));

    public static ParametricScalar operator *(ParametricScalar x, ParametricScalar y) => FieldOf(x, y) is { } field
        ? new(field.Multiply(x.Value, y.Value), field)
        : new(Fraction.Of(x.Value.Numerator.ConstantTerm * y.Value.Numerator.ConstantTerm));

    public static ParametricScalar operator -(ParametricScalar x) => new(-x.Value, x._field);

    /// <remarks>A field gathers its assumptions on one thread. Only the branches of the case tree run in parallel.</remarks>
    public static RuleSet<ParametricScalar>[] Check(IEnumerable<JacobiBatch<ParametricScalar>> batches, WorkContext work) =>
        [.. batches.Select(batch => batch.Solve(work))];

    public static Summation<ParametricScalar> NewSummation(int wordCount) => new(wordCount);

    public static ParametricScalar Read(WireReader reader) => new(reader.Read<Fraction>());

    public void Write(WireWriter writer) => writer.Write(Value);

    public ParametricScalar Inverse() =>
        new(_field?.Inverse(Value) ?? Fraction.Of(Value.Numerator.ConstantTerm.Inverse()), _field);

    /// <remarks>A scalar that strayed from another stratum would take this one's assumptions away with it.</remarks>
    private static StratumField? FieldOf(ParametricScalar x, ParametricScalar y) =>
        x._field is null || y._field is null || x._field == y._field
            ? x._field ?? y._field
            : throw new InvalidOperationException("Scalars of two strata have met.");
}
