using Prolong.Engine.Polynomials;
using Prolong.Engine.Work;

namespace Prolong.Engine.Parameters;

/// <summary>A locally closed set of parameter values. In every polynomial, the parameters are the variables from 0 on.</summary>
/// <param name="Parameters">How many parameters there are.</param>
/// <param name="IsReal">Whether the parameters are real rather than complex.</param>
/// <param name="Zero">What vanishes. In a stratum that comes from <see cref="Strata"/>, this is a reduced grevlex basis.</param>
/// <param name="NotAllZero">The inequations: each list has a member that does not vanish.</param>
internal sealed record Stratum(int Parameters, bool IsReal, Polynomial[] Zero, Polynomial[][] NotAllZero)
{
    public static Stratum Everything(int parameters, bool isReal = false) => new(parameters, isReal, [], []);

    public Stratum Where(IEnumerable<Polynomial> zero) => this with { Zero = [.. Zero, .. zero] };

    public Stratum Unless(IEnumerable<Polynomial[]> allZero) => this with { NotAllZero = [.. NotAllZero, .. allZero] };
}

/// <summary>An answer that is right at every point of a stratum.</summary>
internal sealed record Case<T>(Parcel<Stratum> Conditions, Parcel<T> Result) where T : class
{
    public Stratum Stratum => Conditions.Value;

    public T Answer => Result.Value;
}
