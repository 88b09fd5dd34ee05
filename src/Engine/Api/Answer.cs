using System.Numerics;
using System.Text;
using System.Text.Json;

namespace Prolong.Engine.Api;

/// <summary>The answer to a problem: all of it as JSON, and its headlines as values.</summary>
public sealed class Answer
{
    internal Answer(byte[] json)
    {
        using var document = JsonDocument.Parse(json);
        Json = Encoding.UTF8.GetString(json);
        Kind = document.RootElement.GetProperty("problem").ToString();
        Cases = [.. document.RootElement.GetProperty("cases").EnumerateArray().Select(result => new AnswerCase(result))];
    }

    /// <summary>What <c>prolong solve --format json</c> prints.</summary>
    public string Json { get; }

    /// <summary>The kind of problem, such as <c>cr</c> or <c>lie</c>.</summary>
    public string Kind { get; }

    /// <summary>The cases, in the order of the JSON. A problem with no parameters has one.</summary>
    public IReadOnlyList<AnswerCase> Cases { get; }
}

/// <summary>The headlines of the answer on one part of the parameter space.</summary>
public sealed class AnswerCase
{
    internal AnswerCase(JsonElement result)
    {
        Summary = result.GetProperty("summary").ToString();
        if (!result.TryGetProperty("dimension", out var dimension)) return;
        Dimension = dimension.ValueKind == JsonValueKind.Number ? BigInteger.Parse(dimension.GetRawText()) : null;
        IsInfinite = dimension.ValueKind == JsonValueKind.String;
    }

    /// <summary>
    /// The result in a line, such as <c>su(2,1), dimension 8</c>. It is for people, and its wording may change.
    /// </summary>
    public string Summary { get; }

    /// <summary>Of the algebra or the solution space. Null if it is infinite or undecided, or the kind has none.</summary>
    public BigInteger? Dimension { get; }

    /// <summary>Whether the dimension was found to be infinite.</summary>
    public bool IsInfinite { get; }
}
