using System.Text.Json;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Testing;

/// <summary>Runs problems in the test's own process.</summary>
internal static class Solving
{
    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static WorkContext NewWork() => new(new LocalPool(threads: 2), Cancel);

    public static byte[] Bytes(string text, SolveOptions? options = null, IWorkPool? pool = null) =>
        Problem.Read(text, options ?? new()).Solve(pool is null ? NewWork() : new(pool, Cancel));

    public static JsonElement Answer(string text, SolveOptions? options = null) => JsonElement.Parse(Bytes(text, options));

    public static JsonElement OnlyCase(string text, SolveOptions? options = null) =>
        Assert.Single(Answer(text, options).GetProperty("cases").EnumerateArray());

    /// <summary>The message with which a problem is refused, as the user sees it.</summary>
    public static string Refusal(string text, SolveOptions? options = null) =>
        Assert.Throws<InputException>(() => Bytes(text, options)).Describe("input", text);

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];
}
