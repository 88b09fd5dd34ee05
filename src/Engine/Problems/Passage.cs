using Prolong.Engine.Work;

namespace Prolong.Engine.Problems;

/// <summary>A stretch of the text of an answer, and its length in bytes before it was packed.</summary>
internal sealed record Passage(Packed Text, int Length)
{
    public static Passage Of(ReadOnlySpan<byte> text, int quality) => new(Packed.Of(text, quality), text.Length);
}
