using System.Text.Json.Nodes;
using Prolong.Cli.Formats.Exports;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems;

namespace Prolong.Cli.Formats;

/// <summary>Writes a JSON answer in any of the formats that <c>--format</c> offers.</summary>
internal static class AnswerFormats
{
    public static string[] Names => ["text", "json", "latex", "html", "svg", .. Dialect.All.Keys];

    /// <summary>An answer that has just been found. JSON goes straight out, but a report reads it more than once.</summary>
    public static void Write(JsonObject answer, string format, StreamWriter output)
    {
        if (format == "json")
        {
            output.Flush();
            AnswerWriter.Write(answer, output.BaseStream);
            return;
        }

        using var json = Spool.Of(text => AnswerWriter.Write(answer, text));
        Write(json, format, output);
    }

    /// <summary>The text of an answer, in a stream that can seek and is at its start.</summary>
    public static void Write(Stream json, string format, StreamWriter output)
    {
        if (format == "json")
        {
            output.Flush();
            json.CopyTo(output.BaseStream);
            return;
        }

        var answer = LongJson.Read(json);
        if (format == "svg") StaircaseSvg.Write(answer, output);
        else if (Dialect.All.TryGetValue(format, out var dialect)) Export.Write(answer, dialect, output);
        else if (format == "html") HtmlFormat.WritePage(answer, output);
        else if (format == "latex") new LatexFormat(output).Write(AnswerReport.Of(answer));
        else new TextFormat(output, Terminal.Width, Terminal.HasColour).Write(AnswerReport.Of(answer));
    }
}
