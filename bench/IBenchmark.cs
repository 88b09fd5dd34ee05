namespace Prolong.Bench;

/// <summary>A benchmark makes its own input, checks each answer, and prints a Markdown table. It runs from the root.</summary>
internal interface IBenchmark
{
    /// <summary>What the names of the cases to run must hold.</summary>
    static string Cases => Environment.GetEnvironmentVariable("PROLONG_BENCH_CASES") ?? "";

    string Name { get; }

    void Run();
}
