using System.Text.Json;
using System.Text.RegularExpressions;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats.Exports;

/// <summary>An answer as a script for another system, which assigns each case's algebra or basis to variables.</summary>
internal sealed partial class Export
{
    private readonly List<string> _lines = [];
    private readonly Dialect _dialect;
    private readonly string _kind;
    private readonly string[] _variables;
    private readonly ExpressionPrinter _printer;
    private string? _obstacle;
    private bool _holdsResult;

    private Export(JsonElement answer, Dialect dialect)
    {
        (_dialect, _kind) = (dialect, answer.Text("problem"));
        _variables = _kind switch
        {
            "cr" => answer.Texts("coordinates"),
            "groebner" => answer.Texts("variables"),
            "symmetry" or "pde" or "represent" or "lie" => [.. answer.Texts("independent"), .. answer.Texts("dependent")],
            _ => throw Refusal($"'problem: {_kind}' has no algebra and no basis"),
        };
        var (parameters, unknowns) = (answer.Texts("parameters"), Unknowns(answer));
        _printer = new(dialect, _variables, parameters, unknowns);

        string[] Spelled(string[] names) => Array.ConvertAll(names, _printer.Spell);
        var ordering = answer.Has("ordering") ? answer.Text("ordering") : "grevlex";
        Comment($"An answer of prolong to a 'problem: {_kind}', for {dialect.Title}.");
        foreach (var (name, spelling) in _printer.Renamed) Comment($"{name} is written {spelling}");
        _lines.AddRange(dialect.Declare(
            new(Spelled(_variables), Spelled(parameters), Spelled(unknowns), ordering, HoldsI(answer.GetProperty("cases")))));
        if (_variables.Length > 0) _lines.Add(dialect.Assign("vars", List(Spelled(_variables))));
        if (parameters.Length > 0) _lines.Add(dialect.Assign("params", List(Spelled(parameters))));
    }

    /// <exception cref="InputException">The target can hold nothing of this answer.</exception>
    public static void Write(JsonElement answer, Dialect dialect, TextWriter output)
    {
        var export = new Export(answer, dialect);
        var cases = answer.Items("cases").ToArray();
        foreach (var (index, result) in cases.Index())
            export.Case(result, cases.Length > 1 ? $"{index + 1}" : "", answer.Has("parameters"));
        if (!export._holdsResult && export._obstacle is { } obstacle) throw export.Refusal(obstacle);
        foreach (var line in export._lines) output.WriteLine(line);
    }

    private static string[] Unknowns(JsonElement answer) => answer.Has("unknown")
        ? [answer.Text("unknown")]
        : [.. answer.Items("ranking").SelectMany(tier => tier.EnumerateArray()).Select(name => name.ToString())
            .Where(name => !name.Contains('('))];

    private static bool HoldsI(JsonElement json) => UnitAsWord().IsMatch(json.GetRawText());

    [GeneratedRegex(@"\bI\b")]
    private static partial Regex UnitAsWord();

    /// <summary>One item a line.</summary>
    private static string Spread(IEnumerable<string> items) => string.Join(",", items.Select(item => $"\n  {item}"));

    private InputException Refusal(string reason) =>
        new($"this answer cannot be written for {_dialect.Title}: {reason}; use --format json");

    private void Case(JsonElement result, string number, bool hasParameters)
    {
        _lines.Add("");
        Comment((number.Length == 0 ? "" : $"Case {number}: ") + result.Text("summary"));
        if (result.TryGetProperty("proved", out var proved) && !proved.GetBoolean()) Comment("This is probable, not proved.");
        if (hasParameters)
        {
            string Polynomials(JsonElement list) => List(list.EnumerateArray().Select(item => _printer.Print(item.ToString())));
            Comment($"It holds where all of zero{number} vanish, and no list of notAllZero{number} vanishes whole.");
            _lines.Add(_dialect.Assign($"zero{number}", Polynomials(result.GetProperty("zero"))));
            _lines.Add(_dialect.Assign($"notAllZero{number}", List(result.Items("notAllZero").Select(Polynomials))));
        }

        if (result.TryGetProperty("dimension", out var dimension) && dimension.ValueKind == JsonValueKind.Number)
            _lines.Add(_dialect.Assign($"dimension{number}", dimension.ToString()));
        if (_kind is "cr" or "symmetry" or "lie") Algebra(result, number);
        else if (result.Has("basis"))
            Define($"basis{number}", name => _dialect.Basis(name, Spread(result.Texts("basis").Select(_printer.Print))));
    }

    private void Algebra(JsonElement result, string number)
    {
        if (result.Has("seriesOrder")) Comment($"The fields are power series, cut after degree {result.Text("seriesOrder")}.");
        if (_kind == "lie") DefineList($"words{number}", result.Texts("basis").Select(word => $"\"{word}\""));
        if (result.Has("generators")) DefineList($"fields{number}", result.Items("generators").Select(Field));
        if (result.Has("knownBrackets")) DefineList($"knownBrackets{number}", result.Items("knownBrackets").Select(Commutator));
        if (!result.Has("brackets")) return;

        DefineList($"brackets{number}", result.Items("brackets").Select(Commutator));
        var isNumeric = result.Items("brackets").SelectMany(bracket => bracket.Entries("value"))
            .All(term => IsNumber(term.Value));
        if (!isNumeric || !int.TryParse(result.Text("dimension"), out var dimension)) return;
        _lines.AddRange(
            _dialect.Algebra($"algebra{number}", dimension, $"brackets{number}", HoldsI(result.GetProperty("brackets"))));
    }

    private static bool IsNumber(string source) =>
        Parser.ParseEquation(source).Left.Walk().All(part => part is not (Name or Call or Power));

    private string Field(JsonElement generator)
    {
        var components = generator.Entries("field").ToDictionary();
        return _dialect.Field(
            string.Join(", ", _variables.Select(name => _printer.Print(components.GetValueOrDefault(name, "0")))));
    }

    private string Commutator(JsonElement bracket) => List([
        bracket.Text("left"),
        bracket.Text("right"),
        List(bracket.Entries("value").Select(term => List([term.Key, _printer.Print(term.Value)])))]);

    private void DefineList(string name, IEnumerable<string> items) =>
        Define(name, _ => _dialect.Assign(name, _dialect.List(Spread(items))));

    /// <summary>What the target cannot hold is left out, with the reason, since the rest may still be of use.</summary>
    private void Define(string name, Func<string, string> statement)
    {
        try
        {
            _lines.Add(statement(name));
            _holdsResult = true;
        }
        catch (BeyondReachException error)
        {
            _obstacle = error.Message;
            Comment($"{name} is left out: {error.Message}.");
        }
    }

    private string List(IEnumerable<string> items) => _dialect.List(string.Join(", ", items));

    private void Comment(string text) => _lines.Add(_dialect.Comment(text));
}
