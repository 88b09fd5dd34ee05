namespace Prolong.Cli.Reports;

internal sealed class IndicesReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer) => [new Heading("Index set"), Vectors(answer, "vectors")];

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result) =>
    [
        new Heading("Multiplier directions"),
        Cones(result, "multipliers"),
        new Paragraph(result.GetProperty("isComplete").GetBoolean()
            ? "These cones cover every multiple, so the set is complete."
            : "These cones miss some multiples, so the set is not complete."),
        new Heading("Closure"),
        Vectors(result, "closure"),
        new Heading("Completion: disjoint cones that cover the multiples"),
        Cones(result, "multiples"),
        new Heading("Complement: disjoint cones that cover the rest"),
        Cones(result, "complement"),
        new Heading("Hilbert series of the complement"),
        .. Hilbert(result),
    ];

    /// <summary>The Hilbert series of a case, and its first coefficients.</summary>
    public static Block[] Hilbert(JsonPart result) =>
        [new Formulas([result.Text("hilbertSeries")]),
            new Paragraph($"By order, from 0: {string.Join(", ", result.Texts("hilbert"))}, ...")];

    private static Paragraph Vectors(JsonPart owner, string name) => new(string.Join(", ", owner.Items(name).Select(Vector)));

    private static Block Cones(JsonPart result, string name)
    {
        string[][] rows = [.. result.Items(name)
            .Select(cone => new[] { Vector(cone.GetProperty("vertex")), Vector(cone.GetProperty("direction")) })];
        if (rows.Length == 0) return new Paragraph("None.");
        return new Table(
            [["vertex", "direction"], .. rows], new Paragraph(string.Join("; ", rows.Select(row => $"{row[0]} along {row[1]}"))));
    }

    private static string Vector(JsonPart vector) => $"$({string.Join(',', vector.EnumerateArray())})$";
}
