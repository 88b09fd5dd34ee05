using Prolong.Protocol;

namespace Prolong.Cli.Commands;

/// <summary>Arguments that are each well formed, but ask for something that cannot be.</summary>
internal sealed class UsageException(string message) : Exception(message);

internal static class Failures
{
    /// <summary>Runs a command, and turns whatever it throws into a message and an exit status.</summary>
    public static int Report(Func<int> run)
    {
        try
        {
            return run();
        }
        catch (Exception error)
        {
            ProgressLine.Note($"prolong: {(Log.IsTracing ? error : error.Message)}");
            return error is UsageException ? ExitStatus.BadInput : ExitStatus.Failed;
        }
    }
}
