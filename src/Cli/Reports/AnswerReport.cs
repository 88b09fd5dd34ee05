namespace Prolong.Cli.Reports;

/// <summary>What one kind of problem has to say.</summary>
internal interface IKindReport
{
    /// <summary>The problem as it was understood.</summary>
    IEnumerable<Block> Statement(JsonPart answer);

    IEnumerable<Block> Case(JsonPart answer, JsonPart result);
}

/// <summary>Draws a report from a JSON answer alone, so that a stored answer can be shown in any format.</summary>
internal static class AnswerReport
{
    public static IEnumerable<Block> Of(JsonPart answer)
    {
        IKindReport kind = answer.Text("problem") switch
        {
            "cr" => new CrReport(),
            "pde" => new PdeReport(),
            "symmetry" => new SymmetryReport(),
            "groebner" => new GroebnerReport(),
            "lie" => new LieReport(),
            "represent" => new RepresentReport(),
            "indices" => new IndicesReport(),
            var other => throw new InvalidDataException($"This release cannot report on a problem of kind '{other}'."),
        };
        var (report, notes) = (CaseReport.Of(answer, kind), answer.Texts("notes"));
        return notes.Length == 0
            ? report
            : report.Concat([new Heading("How the input was read"), .. notes.Select(note => new Paragraph($"{note}."))]);
    }
}
