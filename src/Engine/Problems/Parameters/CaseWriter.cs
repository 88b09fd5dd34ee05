using System.Text.Json.Nodes;
using Prolong.Engine.Parameters;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Parameters;

/// <summary>
/// The work item that turns some cases into their text in the answer, so that a coordinator need not open them. Derive a sealed
/// record with a <see cref="WorkKindAttribute"/>, and raise its version whenever that text changes.
/// </summary>
internal abstract record CaseWriter<T>(Case<T>[] Cases, string[] Parameters) : WorkItem<WrittenCases> where T : class
{
    public sealed override WrittenCases Run(WorkContext work) =>
        WrittenCases.Of(Cases.Select(found => ParameterSpace.WithConditions(Describe(found, work), found.Stratum, Parameters)));

    /// <summary>A case as if it were the only one, which opens with <see cref="AnswerJson.Case"/>.</summary>
    public abstract JsonObject Describe(Case<T> found, WorkContext work);
}
