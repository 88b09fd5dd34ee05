namespace Prolong.Bench;

/// <summary>A benchmark makes its own input, checks each answer, and prints a Markdown table. It runs from the root.</summary>
internal interface IBenchmark
{
    string Name { get; }

    void Run();
}
