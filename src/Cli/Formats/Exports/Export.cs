using System.Text.Json;
using System.Text.RegularExpressions;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats.Exports;

/// <summary>An answer as a script for another system, which assigns each case's algebra or basis to variables.</summary>
internal sealed partial class Export
{
    // Where the items of a list go in a statement.
    private const string Gap = "\0";
    private const int BufferSize = 1 << 16;

    private readonly StreamWriter _script;
    private readonly Dialect _dialect;
    private readonly string _kind;
    private readonly string[] _variables;
    private readonly ExpressionPrinter _printer;
    private string? _obstacle;
    private bool _holdsResult;

    private Export(JsonPart answer, Dialect dialect, StreamWriter script)
    {
        (_dialect, _script, _kind) = (dialect, script, answer.Text("problem"));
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
        Write(dialect.Declare(
            new(Spelled(_variables), Spelled(parameters), Spelled(unknowns), ordering, HoldsI(answer.GetProperty("cases")))));
        if (_variables.Length > 0) _script.WriteLine(dialect.Assign("vars", List(Spelled(_variables))));
        if (parameters.Length > 0) _script.WriteLine(dialect.Assign("params", List(Spelled(parameters))));
    }

    /// <exception cref="InputException">The target can hold nothing of this answer. Nothing has been written then.</exception>
    public static void Write(JsonPart answer, Dialect dialect, TextWriter output)
    {
        using var spool = Spool.Of(text =>
        {
            using var script = new StreamWriter(text, bufferSize: BufferSize, leaveOpen: true) { NewLine = output.NewLine };
            var (export, isFamily) = (new Export(answer, dialect, script), answer.Items("cases").Skip(1).Any());
            foreach (var (index, result) in answer.Items("cases").Index())
                export.Case(result, isFamily ? $"{index + 1}" : "", answer.Has("parameters"));
            if (!export._holdsResult && export._obstacle is { } obstacle) throw export.Refusal(obstacle);
        });
        using var whole = new StreamReader(spool, bufferSize: BufferSize);
        for (var block = new char[BufferSize]; whole.Read(block) is > 0 and var count;) output.Write(block, 0, count);
    }

    private static string[] Unknowns(JsonPart answer) => answer.Has("unknown")
        ? [answer.Text("unknown")]
        : [.. answer.Items("ranking").SelectMany(tier => tier.EnumerateArray()).Select(name => name.ToString())
            .Where(name => !name.Contains('('))];

    private static bool HoldsI(JsonPart json) => json.RawTexts.Any(UnitAsWord().IsMatch);

    [GeneratedRegex(@"\bI\b")]
    private static partial Regex UnitAsWord();

    private InputException Refusal(string reason) =>
        new($"this answer cannot be written for {_dialect.Title}: {reason}; use --format json");

    private void Case(JsonPart result, string number, bool hasParameters)
    {
        _script.WriteLine();
        Comment((number.Length == 0 ? "" : $"Case {number}: ") + result.Text("summary"));
        if (result.TryGetProperty("proved", out var proved) && !proved.GetBoolean()) Comment("This is probable, not proved.");
        if (hasParameters)
        {
            string Polynomials(JsonPart list) => List(list.EnumerateArray().Select(item => _printer.Print(item.ToString())));
            Comment($"It holds where all of zero{number} vanish, and no list of notAllZero{number} vanishes whole.");
            _script.WriteLine(_dialect.Assign($"zero{number}", Polynomials(result.GetProperty("zero"))));
            _script.WriteLine(_dialect.Assign($"notAllZero{number}", List(result.Items("notAllZero").Select(Polynomials))));
        }

        if (result.TryGetProperty("dimension", out var dimension) && dimension.ValueKind == JsonValueKind.Number)
            _script.WriteLine(_dialect.Assign($"dimension{number}", dimension.ToString()));
        if (_kind is "cr" or "symmetry" or "lie") Algebra(result, number);
        else if (result.Has("basis"))
            Define($"basis{number}", _dialect.Basis, result.Lines("basis").Select(_printer.Print));
    }

    private void Algebra(JsonPart result, string number)
    {
        if (result.Has("seriesOrder")) Comment($"The fields are power series, cut after degree {result.Text("seriesOrder")}.");
        if (_kind == "lie") DefineList($"words{number}", result.Lines("basis").Select(word => $"\"{word}\""));
        if (result.Has("generators")) DefineList($"fields{number}", result.Items("generators").Select(Field));
        if (result.Has("knownBrackets")) DefineList($"knownBrackets{number}", result.Items("knownBrackets").Select(Commutator));
        if (!result.Has("brackets")) return;

        DefineList($"brackets{number}", result.Items("brackets").Select(Commutator));
        var isNumeric = result.Items("brackets").SelectMany(bracket => bracket.Entries("value"))
            .All(term => IsNumber(term.Value));
        if (!isNumeric || !int.TryParse(result.Text("dimension"), out var dimension)) return;
        Write(_dialect.Algebra($"algebra{number}", dimension, $"brackets{number}", HoldsI(result.GetProperty("brackets"))));
    }

    private static bool IsNumber(string source) =>
        Parser.ParseEquation(source).Left.Walk().All(part => part is not (Name or Call or Power));

    private string Field(JsonPart generator)
    {
        var components = generator.Entries("field").ToDictionary();
        return _dialect.Field(
            string.Join(", ", _variables.Select(name => _printer.Print(components.GetValueOrDefault(name, "0")))));
    }

    private string Commutator(JsonPart bracket) => List([
        bracket.Text("left"),
        bracket.Text("right"),
        List(bracket.Entries("value").Select(term => List([term.Key, _printer.Print(term.Value)])))]);

    private void DefineList(string name, IEnumerable<string> items) =>
        Define(name, (_, gap) => _dialect.Assign(name, _dialect.List(gap)), items);

    /// <summary>
    /// A list, an item a line. What the target cannot hold is taken back, with the reason: the rest may still be of use.
    /// </summary>
    private void Define(string name, Func<string, string, string> statement, IEnumerable<string> items)
    {
        _script.Flush();
        var start = _script.BaseStream.Length;
        try
        {
            var (around, isEmpty) = (statement(name, Gap).Split(Gap), true);
            foreach (var item in items)
            {
                _script.Write($"{(isEmpty ? around[0] : ",")}\n  {item}");
                isEmpty = false;
            }

            _script.WriteLine(isEmpty ? statement(name, "") : around[1]);
            _holdsResult = true;
        }
        catch (BeyondReachException error)
        {
            _script.Flush();
            _script.BaseStream.SetLength(start);
            _obstacle = error.Message;
            Comment($"{name} is left out: {error.Message}.");
        }
    }

    private string List(IEnumerable<string> items) => _dialect.List(string.Join(", ", items));

    private void Write(IEnumerable<string> lines)
    {
        foreach (var line in lines) _script.WriteLine(line);
    }

    private void Comment(string text) => _script.WriteLine(_dialect.Comment(text));
}
