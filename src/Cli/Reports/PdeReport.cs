namespace Prolong.Cli.Reports;

internal sealed class PdeReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        yield return new Heading("System");
        yield return Equations(answer.Texts("equations"));
        string[] blocks =
            [.. answer.Items("ranking").Select(block => Mathematics(block.EnumerateArray().Select(name => name.ToString())))];
        var ranking = blocks is [var only]
            ? $"orderly, with {only}"
            : $"{string.Join(" above ", blocks)}, orderly within each block";
        yield return new Paragraph($"Independent variables: {Mathematics(answer.Texts("independent"))}. Ranking: {ranking}.");
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result) => result.Has("basis")
        ? [.. Basis(result), .. Janet(result), .. Parametric(result), .. NormalForms(answer, result), .. Series(answer, result)]
        : result.Has("reason") ? [new Paragraph($"The reason: {result.Text("reason")}.")] : [];

    private static Block Equations(IEnumerable<string> forms) =>
        forms.Any() ? new Formulas(forms.Select(form => $"{form} = 0")) : new Paragraph("There is no equation.");

    private static string Mathematics(IEnumerable<string> items) => string.Join(", ", items.Select(item => $"${item}$"));

    private static IEnumerable<Block> Basis(JsonPart result)
    {
        yield return new Heading("Reduced basis");
        yield return Equations(result.Lines("basis"));
        if (result.Texts("denominators") is { Length: > 0 } denominators)
            yield return new Paragraph($"The counts below hold wherever none of these is zero: {Mathematics(denominators)}.");
        if (result.GetProperty("proved").GetBoolean()) yield break;
        yield return new Heading("Probable, not proved");
        yield return new Paragraph(
            "This basis was reconstructed from its images modulo primes, and confirmed by a further prime. --certify proves it.");
    }

    private static IEnumerable<Block> Janet(JsonPart result)
    {
        if (result.Items("janet").ToArray() is not { Length: > 0 } janet) yield break;
        string Multipliers(JsonPart element) =>
            element.Texts("multipliers") is { Length: > 0 } names ? Mathematics(names) : "none";
        string[][] rows =
            [.. janet.Select(element => new[] { $"${element.Text("derivative")}$", Multipliers(element), element.Text("from") })];
        yield return new Heading("Janet basis: derivatives of the equations above");
        yield return new Table(
            [["leader", "multipliers", "equation"], .. rows],
            new Paragraph(string.Join("; ", rows.Select(row => $"{row[0]} from equation {row[2]}, with multipliers {row[1]}"))));
        if (!janet[0].Has("equation")) yield break;
        yield return new Heading("Janet basis, reduced");
        yield return Equations([.. janet.Select(element => element.Text("equation"))]);
    }

    private static IEnumerable<Block> Parametric(JsonPart result)
    {
        yield return new Heading("Parametric derivatives");
        foreach (var group in result.Items("parametric")
            .GroupBy(cone => Mathematics(cone.Texts("multipliers")), cone => cone.Text("derivative")))
            yield return new Paragraph(
                Mathematics(group) + (group.Key.Length == 0 ? "" : $", with all derivatives by {group.Key}"));
        if (!result.Items("parametric").Any())
            yield return new Paragraph(result.Has("parametric") ? "None." : "Too many to list.");
        yield return new Heading("Hilbert series");
        foreach (var block in IndicesReport.Hilbert(result)) yield return block;
    }

    private static IEnumerable<Block> NormalForms(JsonPart answer, JsonPart result)
    {
        if (!result.Has("normalForms")) yield break;
        yield return new Heading("Membership");
        foreach (var (query, normal) in answer.Texts("reduce").Zip(result.Texts("normalForms")))
        {
            yield return new Paragraph(normal == "0"
                ? $"${query} = 0$ follows from the system."
                : $"${query} = 0$ does not follow: its normal form is ${normal}$.");
        }
    }

    private static IEnumerable<Block> Series(JsonPart answer, JsonPart result)
    {
        if (!answer.Has("seriesOrder")) yield break;
        yield return new Heading($"Power series to order {answer.Text("seriesOrder")}");
        if (!result.Has("series"))
        {
            yield return new Paragraph($"There are none: {result.Text("reason")}.");
            yield break;
        }

        var point = Mathematics(answer.Texts("independent").Zip(result.Texts("point"), (name, value) => $"{name} = {value}"));
        yield return new Paragraph(
            $"About {point}. In each solution the named parametric derivative is 1 there, and the others are 0.");
        if (result.Items("series").Take(1).Any(series => series.Entries("solution").Any(entry => entry.Key.Contains('('))))
            yield return new Paragraph(
                "A conjugate counts as an unknown of its own. Adding its conjugate to a solution gives a true one.");
        foreach (var series in result.Items("series"))
        {
            var name = series.Text("initial") is not "1" and var initial ? $"${initial}$" : "none (a particular solution)";
            var values = series.Entries("solution").Where(entry => entry.Value != "0")
                .Select(entry => $"{entry.Key} = {entry.Value}").ToArray();
            yield return new Paragraph($"{name}: {(values.Length == 0 ? "0 to this order" : Mathematics(values))}");
        }
    }
}
