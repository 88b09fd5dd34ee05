using System.Text.Json;
using System.Text.RegularExpressions;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Elimination;

/// <summary>Writes problems, and checks answers from their text alone.</summary>
internal static partial class Forms
{
    public static string Example(string name) => Repository.Example($"represent-{name}");

    public static string Problem(string independent, string form, string? function = null) =>
        $"problem: represent\nindependent: {independent}\nform: {form}\n" + (function is null ? "" : $"function: {function}\n");

    public static string[] List(this JsonElement owner, string name) =>
        [.. owner.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

    public static string At(this JsonElement owner, params string[] path) =>
        path.Aggregate(owner, (element, name) => element.GetProperty(name)).ToString();

    /// <summary>Whether two expressions are the same function, where some of the variables are positive.</summary>
    public static bool AreEqual(string left, string right, string[] variables, params string[] positive)
    {
        var signs = string.Concat(positive.Select(name => $"0*log({name}) + "));
        var file = ProblemFile.Parse($"independent: {string.Join(", ", variables)}\nform: {signs}{left} - ({right})");
        return FieldReader.Reading(variables, [], reader => reader.Read(file.Value("form", line => line.Expression()))).IsZero;
    }

    /// <summary>Pastes the printed coefficients into the form, and compares the result with the function.</summary>
    public static void AssertCoefficientsFit(JsonElement answer)
    {
        var (result, variables) = (answer.GetProperty("cases")[0], answer.List("independent"));
        var form = ProblemFile.Parse($"independent: {string.Join(", ", variables)}\nform: {answer.At("form")}")
            .Value("form", line => line.Expression());
        var pasted = form.Format();
        foreach (var coefficient in result.GetProperty("coefficients").EnumerateObject())
        {
            var call = form.Walk().OfType<Call>().FirstOrDefault(call => call.Function == coefficient.Name);
            var value = Slot().Replace(coefficient.Value.ToString(), slot =>
                $"({call!.Arguments[int.Parse(slot.Value[1..]) - 1].Format()})");
            pasted = pasted.Replace(call?.Format() ?? coefficient.Name, $"({value})", StringComparison.Ordinal);
        }

        var positive = result.TryGetProperty("positive", out _) ? result.List("positive") : [];
        Assert.True(AreEqual(pasted, answer.At("function"), variables, positive), pasted);
    }

    [GeneratedRegex(@"\bt\d+")]
    private static partial Regex Slot();
}
