using System.CommandLine;
using Prolong.Cli.Formats;

namespace Prolong.Cli.Commands;

internal static class CommonOptions
{
    public static Option<string> Format() =>
        new Option<string>("--format") { Description = "How to write the answer.", DefaultValueFactory = _ => "text" }
            .AcceptOnlyFromAmong(AnswerFormats.Names);

    /// <summary>An option that takes a whole number in a range, and is required unless it has a default or a variable.</summary>
    public static Option<int> Integer(string name, string description, int min, int max, int? fallback = null)
    {
        var option = new Option<int>(name) { Description = description, HelpName = "N" };
        option.Required = fallback is null && EnvironmentFlags.ValueOf(option) is null;
        if (fallback is { } value) option.DefaultValueFactory = _ => value;
        option.CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, out var number) && number >= min && number <= max) return number;
            result.AddError($"{name} takes a whole number from {min} to {max}, not '{result.Tokens[0].Value}'.");
            return min;
        };
        return option;
    }

    public static Command WithExample(this Command command, string arguments)
    {
        command.Description += $"\nExample: prolong {arguments}";
        return command;
    }

    public static Option<string> SecretsFolder() =>
        new("--secrets") { Description = "The certificates and token, from 'prolong cluster init'.", HelpName = "DIR" };

    public static Option<string> Data() =>
        new("--data") { Description = "The folder for journals. [default: ~/.local/share/prolong]", HelpName = "DIR" };

    /// <summary>The folder that <see cref="Data"/> names, or its default.</summary>
    public static string DataFolder(string? given) => given ?? Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "prolong");

    public static Option<int> Threads(int min) =>
        Integer("--threads", "How many threads compute.", min, 1024, Environment.ProcessorCount);
}
