using Prolong.Cli.Formats;
using Prolong.Cli.Reports;
using Prolong.Seed.Api;

namespace Prolong.Cli.Commands;

/// <summary>Lends a seed the formats and the embedded examples.</summary>
internal static class SeedPresenter
{
    private const int TextWidth = 100;

    public static Presenter Create() =>
        new(AnswerFormats.Names, Render, ExamplesCommand.Names.ToDictionary(name => name, ExamplesCommand.Text));

    /// <summary>Text is for a download, so it takes neither the width nor the colours of the seed's terminal.</summary>
    private static Spool Render(Action<Stream> answer, string format) => Spool.Of(report =>
    {
        using var json = Spool.Of(answer);
        using var output = new StreamWriter(report, bufferSize: 1 << 16, leaveOpen: true);
        if (format == "text") new TextFormat(output, TextWidth, false).Write(AnswerReport.Of(LongJson.Read(json)));
        else AnswerFormats.Write(json, format, output);
    });
}
