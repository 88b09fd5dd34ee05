namespace Prolong.Engine.Problems.Syntax;

/// <summary>A fault in a problem as the user wrote it, at an offset into its text if it has a place.</summary>
internal sealed class InputException(string message, int? position = null) : Exception(message)
{
    private const int ExcerptRadius = 60;

    public int? Position => position;

    /// <summary>The message as a compiler would give it: file, line and column, then the line with a caret.</summary>
    public string Describe(string fileName, string text)
    {
        if (position is not { } offset) return $"{fileName}: {Message}";
        var before = text.AsSpan(0, Math.Min(offset, text.Length));
        var lineStart = before.LastIndexOf('\n') + 1;
        var lineEnd = text.IndexOf('\n', before.Length) is >= 0 and var end ? end : text.Length;
        var (from, to) = (Math.Max(lineStart, before.Length - ExcerptRadius), Math.Min(lineEnd, before.Length + ExcerptRadius));
        var (opening, closing) = (from > lineStart ? "..." : "", to < lineEnd ? "..." : "");
        var excerpt = string.Concat(text[from..to].Select(character => char.IsControl(character) ? ' ' : character)).TrimEnd();
        return $"""
            {fileName}: line {before.Count('\n') + 1}, column {before.Length - lineStart + 1}: {Message}
              {opening}{excerpt}{closing}
              {new string(' ', opening.Length + before.Length - from)}^
            """;
    }
}
