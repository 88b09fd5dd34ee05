namespace Prolong.Cli.Reports;

internal sealed class CrReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        var (names, equations) = (answer.Texts("coordinates"), answer.Texts("equations"));
        yield return new Heading("Model");
        yield return new Formulas(equations);
        var weights = names.Zip(answer.Texts("weights")).GroupBy(entry => entry.Second, entry => $"${entry.First}$")
            .Select(level => $"{level.Key} for {string.Join(", ", level)}");
        var grading = answer.Has("weights") ? $"Weights: {string.Join("; ", weights)}" : "The model is not weighted homogeneous";
        yield return new Paragraph($"CR dimension {names.Length - equations.Length}, codimension {equations.Length}. {grading}.");
        if (!answer.Has("steps")) yield break;

        var steps = answer.GetProperty("steps");
        yield return new Heading("Expansion of the field");
        yield return new Paragraph("Coefficients that linear algebra alone makes zero are left out. The others are functions of");
        yield return new Formulas([.. steps.Texts("independent"), .. steps.Texts("components")]);
        yield return new Heading("Tangency equations");
        yield return new Paragraph(
            "One of each conjugate pair is shown. The last ones cut off the fields above the weight that was sought.");
        yield return new Formulas(steps.Texts("system").Select(form => $"{form} = 0"));
        yield return new Heading("Their canonical basis");
        yield return new Formulas(steps.Texts("basis").Select(form => $"{form} = 0"));
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result)
    {
        var count = result.Items("generators").Count();
        return (count == 0 ? [] : Algebra(answer, result, count)).Concat(CrProofReport.Of(answer, result));
    }

    private static IEnumerable<Block> Algebra(JsonPart answer, JsonPart result, int count)
    {
        var series = result.Has("seriesOrder") ? $", as power series up to degree {result.Text("seriesOrder")}" : "";
        return AlgebraReport.Grading(result)
            .Append(new Heading($"Generators{series}"))
            .Concat(answer.Has("weights") ? GeneratorsByWeight(result) : [AlgebraReport.Generators(result, "X")])
            .Concat([new Heading("Isotropy at the origin"), new Paragraph(Isotropy(result))])
            .Concat(AlgebraReport.Commutators(result, count, "X"))
            .Concat(AlgebraReport.Structure(result));
    }

    /// <summary>They come by ascending weight.</summary>
    private static IEnumerable<Block> GeneratorsByWeight(JsonPart result)
    {
        string? weight = null;
        foreach (var (index, generator) in result.Items("generators").Index())
        {
            if (generator.Text("weight") != weight) yield return new Paragraph($"Weight ${weight = generator.Text("weight")}$:");
            yield return new Fields([($"X{index + 1}", generator.Entries("field"))]);
        }
    }

    private static string Isotropy(JsonPart result)
    {
        int[] numbers = [.. result.Items("isotropy").Select(number => number.GetInt32())];
        var runs = numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => $"$X{entry.Item}$")
            .Select(run => run.Count() > 2 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run));
        var among = result.GetProperty("complete").GetBoolean() ? "" : " among these";
        return numbers.Length == 0
            ? "None of these fields vanishes at the origin."
            : $"Dimension {numbers.Length}{among}, spanned by {string.Join(", ", runs)}.";
    }
}
