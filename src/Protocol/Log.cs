namespace Prolong.Protocol;

/// <summary>What a seed or a node tells its operator: a line on standard error for each change that matters.</summary>
internal static class Log
{
    /// <summary>Whether to show stacks and Akka's own log as well.</summary>
    public static bool IsTracing { get; } = Environment.GetEnvironmentVariable("PROLONG_TRACE") is not null;

    public static void Write(string message)
    {
        try
        {
            Console.Error.WriteLine($"{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss}Z {message.ReplaceLineEndings(" ")}");
        }
        catch (IOException)
        {
            // The log may be on the very disk that is full.
        }
    }
}
