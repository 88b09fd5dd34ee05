namespace Prolong.Cli.Reports;

internal sealed class SymmetryReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        yield return new Heading("Equations");
        yield return new Formulas(answer.Texts("equations"));
        yield return new Paragraph(
            $"Independent: {List(answer.Texts("independent"))}. Dependent: {List(answer.Texts("dependent"))}.");
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result) => result.Has("reason")
        ? [new Paragraph($"The reason: {result.Text("reason")}.")]
        : [.. Solved(answer, result), .. Steps(answer, result), .. Generators(answer, result), .. Rest(answer, result),
            .. Table(result)];

    private static string List(IEnumerable<string> items) => string.Join(", ", items.Select(item => $"${item}$"));

    private static IEnumerable<Block> Solved(JsonPart answer, JsonPart result)
    {
        static IEnumerable<string> Leaders(string[] equations) => equations.Select(equation => equation.Split(" = ")[0]);
        var (solved, nonzero) = (result.Texts("solved"), result.Texts("nonzero"));
        if (!result.Has("determining") && Leaders(solved).SequenceEqual(Leaders(answer.Texts("equations")))) yield break;
        yield return new Heading(answer.Texts("equations").Length > 1
            ? "Solved form, with the integrability conditions"
            : "Solved form");
        yield return solved.Length == 0 ? new Paragraph("The equations hold identically.") : new Formulas(solved);
        if (nonzero.Length > 0) yield return new Paragraph($"This takes {List(nonzero)} not to be zero.");
    }

    private static IEnumerable<Block> Steps(JsonPart answer, JsonPart result) => result.Has("determining")
        ? [new Heading("Determining equations"), .. System(answer, result.Texts("determining")),
            new Heading("Their reduced basis"), Equations(result.Texts("basis"))]
        : [];

    private static IEnumerable<Block> System(JsonPart answer, string[] forms) =>
        [new Paragraph("A field"), new Fields([("X", answer.Entries("components"))]), new Paragraph("is a symmetry exactly when"),
            Equations(forms)];

    private static Block Equations(string[] forms) =>
        forms.Length == 0
            ? new Paragraph("its components are any functions.")
            : new Formulas(forms.Select(form => $"{form} = 0"));

    private static IEnumerable<Block> Generators(JsonPart answer, JsonPart result)
    {
        var (count, polynomials) = (result.Items("generators").Count(), result.GetProperty("polynomialDimension").GetInt32());
        var within = $"of degree at most {answer.Text("degree")}";
        yield return new Heading(result.Text("dimension") == "infinite" ? "Polynomial generators" : "Generators");
        if (count > 0) yield return AlgebraReport.Generators(result, "X");
        if (result.Text("dimension") == "0")
        {
            yield return new Paragraph("There is no point symmetry but zero.");
            yield break;
        }

        var span = polynomials == 0 ? $"No polynomial field {within} is a symmetry."
            : $"The polynomial symmetries {within} are spanned by {Range(1, polynomials)}.";
        var whole = result.Text("dimension") == $"{count}"
            ? " By the completed determining system, there is no further symmetry."
            : "";
        yield return new Paragraph(span + (count > 0 ? " Each generator was verified by substitution." : "") + whole);
    }

    private static string Range(int first, int last) =>
        first == last ? $"$X{first}$" : $"$X{first}$ {(last == first + 1 ? "and" : "to")} $X{last}$";

    private static IEnumerable<Block> Rest(JsonPart answer, JsonPart result)
    {
        var missing = result.Has("withoutClosedForm") ? result.GetProperty("withoutClosedForm").GetInt32() : (int?)null;
        if (missing == 0) yield break;
        yield return new Heading(missing is null
            ? "The whole algebra"
            : $"{missing} generator{(missing == 1 ? "" : "s")} with no closed form found");
        if (!result.Has("determining"))
            foreach (var block in System(answer, result.Texts("basis"))) yield return block;
        if (missing is null)
            yield return new Paragraph(
                $"Its free Taylor coefficients of orders 0 to 8 number {string.Join(", ", result.Texts("hilbert"))}.");
        if (!result.Has("initialValues")) yield break;

        var (values, known) = (result.GetProperty("initialValues"), result.Items("generators").Count());
        var point = answer.Entries("components").Zip(values.Texts("point"), (coordinate, value) => $"{coordinate.Key} = {value}");
        var ones = values.Texts("one").Select((derivative, i) => $"${derivative} = 1$ for $X{known + i + 1}$");
        yield return new Paragraph(
            $"A symmetry is fixed by the values of {List(values.Texts("parametric"))} at {List(point)}. "
            + $"They are 0, except that {string.Join(", ", ones)}.");
    }

    private static IEnumerable<Block> Table(JsonPart result) =>
        result.Has("brackets") && result.GetProperty("dimension").GetInt32() is > 0 and var size
        ? [.. AlgebraReport.Commutators(result, size, "X"), .. AlgebraReport.Structure(result)]
        : [];
}
