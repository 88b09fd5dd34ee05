using System.Text;
using System.Text.Unicode;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>The one place where bytes become the text of a problem.</summary>
internal static class ProblemText
{
    /// <summary>
    /// Decodes by the byte-order mark; with none, as UTF-16 if the zero bytes of ASCII show it, else as UTF-8 if that is
    /// valid, else as Windows-1252. Every line ending becomes a line feed.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Limits.FileBytes) throw TooLarge();
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => Windows1252(),
        };
        const char ByteOrderMark = '\uFEFF', DosEndOfFile = '\u001A';
        return encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile).ReplaceLineEndings("\n");
    }

    public static InputException TooLarge() => new($"the file passes the limit of {Limits.FileBytes >> 20} MiB");

    private static Encoding Windows1252() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
