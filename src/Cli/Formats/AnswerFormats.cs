using System.Text.Json;
using System.Text.Json.Nodes;
using Prolong.Cli.Formats.Exports;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems;

namespace Prolong.Cli.Formats;

/// <summary>Writes a JSON answer in any of the formats that <c>--format</c> offers.</summary>
internal static class AnswerFormats
{
    public static string[] Names => ["text", "json", "latex", "html", "svg", .. Dialect.All.Keys];

    /// <summary>Streams an answer that has just been found, if it is wanted as JSON. A report needs all of it at once.</summary>
    public static void Write(JsonObject answer, string format, StreamWriter output)
    {
        output.Flush();
        if (format == "json") AnswerWriter.Write(answer, output.BaseStream);
        else Write(AnswerWriter.Bytes(answer), format, output);
    }

    public static void Write(byte[] answer, string format, StreamWriter output)
    {
        if (format == "json")
        {
            output.Flush();
            output.BaseStream.Write(answer);
            return;
        }

        using var document = JsonDocument.Parse(answer);
        if (format == "svg") StaircaseSvg.Write(document.RootElement, output);
        else if (Dialect.All.TryGetValue(format, out var dialect)) Export.Write(document.RootElement, dialect, output);
        else if (format == "html") HtmlFormat.WritePage(document.RootElement, output);
        else if (format == "latex") new LatexFormat(output).Write(AnswerReport.Of(document.RootElement));
        else new TextFormat(output, Terminal.Width, Terminal.HasColour).Write(AnswerReport.Of(document.RootElement));
    }
}
