using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli;

/// <summary>The text of a problem, under the name that messages give it.</summary>
internal sealed record ProblemSource(string Name, string Text)
{
    /// <summary>The problem files in and below a folder, in order of name. Any other path stands for itself.</summary>
    public static IEnumerable<string> Expand(string path)
    {
        var below = new EnumerationOptions { RecurseSubdirectories = true };
        var files = Directory.Exists(path) ? Directory.GetFiles(path, "*.plg", below) : [];
        return files.Length > 0 ? files.Order(StringComparer.Ordinal) : [path];
    }

    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is too large.</exception>
    public static ProblemSource Load(string path)
    {
        try
        {
            // A pipe has no length to ask for, so read until just past the limit.
            using var stream = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
            using var content = new MemoryStream();
            var chunk = new byte[1 << 16];
            while (content.Length <= Limits.FileBytes && stream.Read(chunk) is > 0 and var count) content.Write(chunk, 0, count);
            return new(path == "-" ? "standard input" : path, ProblemText.Decode(content.ToArray()));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(path) ? "this is a folder, not a file" : File.Exists(path) ? error.Message : "no such file");
        }
    }
}
