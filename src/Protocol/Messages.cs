using Google.Protobuf;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Protocol;

internal sealed partial class JobText
{
    private const int IdLength = 16;

    public SolveOptions Options => new(!NoStructure, ShowSteps, Certify, HasAt ? At : null);

    public static JobText Of(string text, SolveOptions options)
    {
        var job = new JobText
        {
            Text = text,
            NoStructure = !options.Structure,
            ShowSteps = options.ShowSteps,
            Certify = options.Certify,
        };
        if (options.At is { } at) job.At = at;
        return job;
    }

    /// <summary>The same problem with the same options is the same job.</summary>
    public string ComputeId() => ContentKey.Of(this.ToByteArray()).Hex[..IdLength];
}

internal sealed partial class Fault
{
    private const int LongestMessage = 8000;

    public static Fault Of(Exception error)
    {
        var message = Log.IsTracing && error is not InputException ? error.ToString() : error.Message;
        var fault = new Fault { Message = message.Clip(LongestMessage), BadInput = error is InputException };
        if (error is InputException { Position: { } position }) fault.Position = position;
        return fault;
    }

    public Exception ToException() =>
        BadInput ? new InputException(Message, HasPosition ? Position : null) : new ClusterException(Message);
}

internal sealed partial class JobStatus
{
    public bool IsPending => State is JobState.Queued or JobState.Running;
}

internal sealed partial class Release
{
    /// <summary>Releases that differ only in their version number work together.</summary>
    public bool Suits(Release other) => Format == other.Format && Kinds == other.Kinds;

    public string Describe() => $"prolong {Version} (format {Format}, work items {Kinds})";
}

/// <summary>A failure whose message is all that the user needs.</summary>
internal sealed class ClusterException(string message) : Exception(message);

internal static class Messages
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public static string ToJson(this IMessage message) => Formatter.Format(message);

    public static T FromJson<T>(string json) where T : IMessage, new() => Parser.Parse<T>(json);

    /// <summary>Unlike <see cref="Exception.GetBaseException"/>, this goes on below an aggregate.</summary>
    public static Exception RootCause(this Exception error) => error.InnerException?.RootCause() ?? error;

    public static string Word(this Enum state) => state.ToString().ToLowerInvariant();

    /// <summary>Shortens text that must fit a frame.</summary>
    public static string Clip(this string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)] + "...";
}
