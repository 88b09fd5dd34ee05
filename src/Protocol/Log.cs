using System.Text.Json.Nodes;

namespace Prolong.Protocol;

/// <summary>What a seed or a node tells its operator: a line on standard error for each change that matters.</summary>
internal static class Log
{
    /// <summary>Whether to show stacks and Akka's own log as well.</summary>
    public static bool IsTracing { get; } = Environment.GetEnvironmentVariable("PROLONG_TRACE") is not null;

    public static bool IsJson { get; set; }

    /// <summary>The fields repeat what a program would otherwise have to cut out of the message, so only JSON has them.</summary>
    public static void Write(string message, params (string Name, string Value)[] fields)
    {
        try
        {
            Console.Error.WriteLine(
                IsJson ? Json(message, fields) : $"{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss}Z {message.ReplaceLineEndings(" ")}");
        }
        catch (IOException)
        {
            // The log may be on the very disk that is full.
        }
    }

    private static string Json(string message, (string Name, string Value)[] fields)
    {
        var line = new JsonObject { ["time"] = $"{DateTime.UtcNow:O}", ["message"] = message };
        foreach (var (name, value) in fields) line[name] = value;
        return line.ToJsonString();
    }
}
