namespace Prolong.Seed.Api;

/// <summary>What a seed borrows from the command line to show to people: its formats and its examples.</summary>
/// <param name="Formats">The names that <c>--format</c> takes.</param>
/// <param name="Render">Writes a JSON answer in the named format.</param>
/// <param name="Examples">Problems, by name.</param>
internal sealed record Presenter(
    IReadOnlyList<string> Formats, Func<byte[], string, byte[]> Render, IReadOnlyDictionary<string, string> Examples);
