using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Api;

/// <summary>A problem that is malformed, or lies beyond a stated limit. The message gives the cause.</summary>
public sealed class ProblemException : Exception
{
    internal ProblemException(InputException error, string text)
        : base(error.Message)
    {
        if (error.Position is not { } offset) return;
        var before = text.AsSpan(0, Math.Min(offset, text.Length));
        (Line, Column) = (before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
    }

    /// <summary>The line of the fault, from 1. Null if the fault has no one place.</summary>
    public int? Line { get; }

    /// <summary>Its column, from 1, in UTF-16 code units.</summary>
    public int? Column { get; }
}
