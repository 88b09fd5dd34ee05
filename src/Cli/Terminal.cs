using System.Text;

namespace Prolong.Cli;

internal static class Terminal
{
    private const int PipeWidth = 120;
    private const int Narrowest = 20;

    /// <summary>The columns that a report may use: <c>COLUMNS</c> if it is set, else the terminal's, else a fixed number.</summary>
    public static int Width => Math.Max(
        Narrowest,
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out var columns) ? columns
        : !Console.IsOutputRedirected && Console.WindowWidth is > 0 and var width ? width
        : PipeWidth);

    public static bool HasColour => !Console.IsOutputRedirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Standard output in UTF-8, buffered.</summary>
    public static StreamWriter OpenOutput() => new(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
}
