namespace Prolong.Cli.Reports;

internal sealed class RepresentReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        yield return new Heading("Form");
        yield return new Formulas([$"{answer.Text("unknown")} = {answer.Text("form")}"]);
        yield return new Paragraph($"Independent variables: {Inline(answer.Texts("independent"))}.");
        if (answer.Has("function")) yield return new Paragraph($"The function to represent: ${answer.Text("function")}$.");
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result) =>
    [
        .. !result.Has("representable") ? []
            : result.GetProperty("representable").GetBoolean() ? Coefficients(answer, result) : Failure(result),
        new Heading("Characterising equations"),
        result.Items("basis").Any() ? Vanishing(result.Texts("basis")) : new Paragraph("None so far."),
        new Paragraph(Completeness(answer, result)),
        new Heading("Hilbert series"),
        .. IndicesReport.Hilbert(result),
    ];

    private static string Inline(IEnumerable<string> formulas) => $"${string.Join("$, $", formulas)}$";

    private static Formulas Vanishing(IEnumerable<string> sides) => new(sides.Select(side => side + " = 0"));

    private static Formulas Definitions(JsonPart result, string name) =>
        new(result.Entries(name).Select(entry => $"{entry.Key} = {entry.Value}"));

    private static string? Proof(JsonPart result) => result.Has("proof") ? result.Text("proof") : null;

    private static string Completeness(JsonPart answer, JsonPart result) => Proof(result) switch
    {
        "lemma" => $"These are all: above order {result.Text("order")}, the ranks meet the bound in Lemma 2.9 of "
            + "Plesken and Robertz.",
        "homogenised" => $"These are all: the equations up to order {result.Text("order")} and the homogenised system for the "
            + "coefficients have Hilbert series that leave room for no other.",
        null => $"Not proved complete: the system is whole up to order {result.Text("order")}, and the counts below are upper "
            + "bounds beyond it. A higher max-order may find more equations.",
        _ => $"These are all: the {answer.Text("method")} was carried out in full.",
    };

    private static IEnumerable<Block> Failure(JsonPart result)
    {
        yield return new Heading("Why it is not of this form");
        if (!result.TryGetProperty("fails", out var fails))
        {
            yield return new Paragraph(
                "It satisfies the equations found so far, but the equations for its coefficients imply 1 = 0.");
            yield break;
        }

        yield return new Paragraph($"Every function of the form satisfies equation {fails.Text("number")}:");
        yield return Vanishing([fails.Text("equation")]);
        yield return new Paragraph("This function leaves the remainder");
        yield return new Formulas([fails.Text("remainder")]);
    }

    private static IEnumerable<Block> Coefficients(JsonPart answer, JsonPart result)
    {
        yield return new Heading("Coefficients");
        if (result.Has("coefficients"))
        {
            var where = result.Has("positive") ? $", for positive {Inline(result.Texts("positive"))}" : "";
            yield return Definitions(result, "coefficients");
            yield return new Paragraph($"The arguments of each are $t1$, $t2$, and so on. Verified by substitution{where}.");
        }
        else yield return new Paragraph("They exist, but no closed form was found.");

        yield return new Paragraph(Uniqueness(result.GetProperty("freedom")));
        if (!result.Has("determining")) yield break;
        yield return new Heading("Equations that determine the coefficients");
        yield return new Paragraph(
            "Here each coefficient is composed with its arguments, so it is a function of the independent variables.");
        yield return Vanishing(result.Texts("determining"));
        foreach (var block in Series(answer, result)) yield return block;
    }

    private static string Uniqueness(JsonPart freedom) => freedom.Text("dimension") is not "0" and var dimension
        ? "Any representation of 0 may be added to them. These form a space of "
            + (dimension == "infinite" ? "infinite dimension, " : $"dimension {dimension}, ")
            + $"with the Hilbert series ${freedom.Text("hilbertSeries")}$."
        : "They are unique.";

    private static Block[] Series(JsonPart answer, JsonPart result) => !result.Has("series")
        ? [new Paragraph("No regular point was found for their series.")]
        :
        [
            new Heading($"Series of the coefficients to order {result.Text("seriesOrder")}"),
            new Paragraph($"About the values of the arguments at $({string.Join(", ", answer.Texts("independent"))}) = "
                + $"({string.Join(", ", result.Texts("point"))})$, with every free derivative set to 0."),
            Definitions(result, "series"),
        ];
}
