using System.Text.Json;
using Prolong.Cli.Reports;

namespace Prolong.Cli.Formats;

/// <summary>Writes a JSON answer in any of the formats that <c>--format</c> offers.</summary>
internal static class AnswerFormats
{
    public static string[] Names => ["text", "json", "latex"];

    public static void Write(byte[] answer, string format, StreamWriter output)
    {
        if (format == "json")
        {
            output.Flush();
            output.BaseStream.Write(answer);
            return;
        }

        using var document = JsonDocument.Parse(answer);
        var report = AnswerReport.Of(document.RootElement);
        if (format == "latex") new LatexFormat(output).Write(report);
        else new TextFormat(output, Terminal.Width, Terminal.HasColour).Write(report);
    }
}
