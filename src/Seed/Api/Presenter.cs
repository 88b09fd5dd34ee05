namespace Prolong.Seed.Api;

/// <summary>What a seed borrows from the command line to show to people: its formats and its examples.</summary>
/// <param name="Formats">The names that <c>--format</c> takes.</param>
/// <param name="Render">Takes what writes a JSON answer, and gives that answer in the named format.</param>
/// <param name="Examples">Problems, by name.</param>
internal sealed record Presenter(
    IReadOnlyList<string> Formats, Func<Action<Stream>, string, Stream> Render, IReadOnlyDictionary<string, string> Examples);
