using System.CommandLine;
using System.CommandLine.Parsing;

namespace Prolong.Cli.Commands;

/// <summary>A flag that is not given is taken from the environment: <c>--http-port</c> from <c>PROLONG_HTTP_PORT</c>.</summary>
internal static class EnvironmentFlags
{
    public static string VariableOf(Option option) => "PROLONG_" + option.Name[2..].Replace('-', '_').ToUpperInvariant();

    /// <summary>An empty variable counts as unset.</summary>
    public static string? ValueOf(Option option) =>
        Environment.GetEnvironmentVariable(VariableOf(option)) is [_, ..] value ? value : null;

    /// <summary>Sets a command's action, which sees the variables as flags and has its failures reported.</summary>
    public static Command Running(this Command command, Func<ParseResult, int> action)
    {
        command.SetAction(parsed => Failures.Report(() => action(Complete(parsed))));
        return command;
    }

    /// <summary>Parsing again has a variable checked exactly as its flag is.</summary>
    private static ParseResult Complete(ParseResult parsed)
    {
        foreach (var option in parsed.CommandResult.Command.Options.Where(option => option.Name is ['-', '-', ..]))
        {
            var variable = VariableOf(option);
            if (parsed.GetResult(option) is { Implicit: false }) continue;
            if (ValueOf(option) is not { } value) continue;
            if (option is Option<bool> && (value = Switch(variable, value)) == "false") continue;
            var words = parsed.Tokens.Select(token => token.Value).ToList();
            words.Insert(parsed.Tokens.TakeWhile(token => token.Type == TokenType.Command).Count(), $"{option.Name}={value}");
            parsed = parsed.RootCommandResult.Command.Parse(words, parsed.Configuration);
            if (parsed.Errors is [var error, ..]) throw new UsageException($"{variable}: {error.Message}");
        }

        return parsed;
    }

    private static string Switch(string variable, string value) => value.ToLowerInvariant() switch
    {
        "true" or "1" => "true",
        "false" or "0" => "false",
        _ => throw new UsageException($"{variable} is true or false, not '{value}'"),
    };
}
