using System.Text.Json;

namespace Prolong.Cli.Reports;

internal sealed class CrReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonElement answer)
    {
        var (names, equations) = (answer.Texts("coordinates"), answer.Texts("equations"));
        yield return new Heading("Model");
        yield return new Formulas(equations);
        var weights = names.Zip(answer.Texts("weights")).GroupBy(entry => entry.Second, entry => $"${entry.First}$")
            .Select(level => $"{level.Key} for {string.Join(", ", level)}");
        yield return new Paragraph(
            $"CR dimension {names.Length - equations.Length}, codimension {equations.Length}. Weights: {string.Join("; ", weights)}.");
    }

    public IEnumerable<Block> Case(JsonElement answer, JsonElement result)
    {
        var weights = result.Items("generators").Select(generator => generator.Text("weight")).ToArray();
        foreach (var block in AlgebraReport.Grading(result)) yield return block;
        if (weights.Length > 0)
        {
            yield return new Heading("Generators");
            foreach (var block in Generators(result)) yield return block;
            yield return new Heading("Isotropy at the origin");
            yield return new Paragraph(Isotropy(result));
            foreach (var block in AlgebraReport.Commutators(result, weights.Length, "X")) yield return block;
            foreach (var block in AlgebraReport.Structure(result)) yield return block;
        }

        foreach (var block in Completeness(answer, result)) yield return block;
    }

    private static IEnumerable<Block> Generators(JsonElement result) => result.Items("generators").Index()
        .GroupBy(entry => entry.Item.Text("weight"), entry => ($"X{entry.Index + 1}", entry.Item.Entries("field")))
        .SelectMany(level => (Block[])[new Paragraph($"Weight ${level.Key}$:"), new Fields(level)]);

    private static string Isotropy(JsonElement result)
    {
        int[] numbers = [.. result.Items("isotropy").Select(number => number.GetInt32())];
        var runs = numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => $"$X{entry.Item}$")
            .Select(run => run.Count() > 2 ? $"{run.First()} to {run.Last()}" : string.Join(", ", run));
        return numbers.Length == 0
            ? "None of these fields vanishes at the origin."
            : $"Dimension {numbers.Length}{(result.GetProperty("complete").GetBoolean() ? "" : " among these")}, spanned by {string.Join(", ", runs)}.";
    }

    private static IEnumerable<Block> Completeness(JsonElement answer, JsonElement result)
    {
        var through = result.GetProperty("wholeThroughWeight").GetInt32();
        var listed = $"The list holds every field of weight at most ${through}$; the key max-weight sets that bound.";
        var proof = result.GetProperty("proof");
        switch (result.Has("proof") ? proof.Text("argument") : null)
        {
            case "transitive":
                var depth = proof.GetProperty("generatorDepth").GetInt32();
                var (generators, empty) = depth == 1
                    ? ("$-1$", $"Weight ${through}$ is")
                    : ($"$-1$ to $-{depth}$", $"Weights ${through - depth + 1}$ to ${through}$ are");
                yield return new Heading("Why the list is complete");
                yield return new Paragraph(
                    $"The fields of negative weight span the tangent space at the origin, and those of weight {generators} generate "
                    + $"them. So a field of positive weight is fixed by its brackets with these (Tanaka prolongation). {empty} "
                    + "empty, and therefore every higher weight is.");
                break;
            case "hypersurface":
                var multitype = answer.Texts("coordinates").Zip(proof.Texts("multitype"), (name, weight) => $"${weight}$ for ${name}$");
                yield return new Heading("Why the list is complete");
                yield return new Paragraph(
                    $"The hypersurface is holomorphically nondegenerate, with the multitype weights {string.Join(", ", multitype)}. "
                    + $"So no field has a weight above ${through}$ (Kolář, Meylan and Zaitsev, 2014), and every weight up to there was solved.");
                break;
            case "degenerate":
                yield return new Heading("Why the dimension is infinite");
                yield return new Paragraph("The model is holomorphically degenerate: $f*Y$ is an automorphism for every holomorphic $f$, where");
                yield return new Fields([("Y", proof.Entries("field"))]);
                yield return new Paragraph(listed);
                break;
            case "not-minimal":
                yield return new Heading("Why the dimension is infinite");
                yield return new Paragraph("The model is not minimal: this holomorphic function is real on it.");
                yield return new Formulas([$"h = {proof.Text("function")}"]);
                yield return new Paragraph($"So $h^m$ times any generator is an automorphism, for every $m$. {listed}");
                break;
            default:
                yield return new Heading("Completeness is not proved");
                yield return new Paragraph($"{listed} There may be heavier fields.");
                break;
        }

        yield return new Paragraph(
            $"Every generator was verified tangent{(result.Has("brackets") ? ", and the table by the Jacobi identity," : "")} in exact arithmetic.");
    }
}
