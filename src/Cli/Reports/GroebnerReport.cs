namespace Prolong.Cli.Reports;

internal sealed class GroebnerReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        yield return new Heading("Ideal");
        yield return new Formulas(answer.Texts("equations").DefaultIfEmpty("0"));
        var variables = string.Join(", ", answer.Texts("variables").Select(name => $"${name}$"));
        yield return new Paragraph($"Variables, from the highest down: {variables}. Ordering: {answer.Text("ordering")}.");
        if (answer.Items("cases").All(result => result.GetProperty("proved").GetBoolean())) yield break;
        yield return new Heading("Probable, not proved");
        yield return new Paragraph(
            "This answer was reconstructed from images modulo primes, and confirmed by a further prime. --certify proves it.");
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result)
    {
        var basis = result.Lines("basis");
        yield return new Heading("Reduced basis");
        yield return basis.Any() ? new Formulas(basis) : new Paragraph("The ideal is zero, so its basis is empty.");
        if (!result.Has("normalForms")) yield break;
        yield return new Heading("Normal forms");
        yield return new Formulas(answer.Texts("reduce").Zip(result.Texts("normalForms"), (f, normal) => $"NF({f}) = {normal}"));
    }
}
