namespace Prolong.Seed.Storage;

/// <summary>The names of a seed's streams. journal.proto says what each holds.</summary>
internal static class Streams
{
    public const string Jobs = "jobs";

    public static string Problem(string job) => $"problem-{job}";

    public static string Items(string job) => $"items-{job}";

    public static string Answer(string job) => $"answer-{job}";
}
