namespace Prolong.Cli;

internal static class ExitStatus
{
    public const int Answered = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>What a shell reports for a process that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}
