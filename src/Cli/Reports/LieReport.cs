namespace Prolong.Cli.Reports;

internal sealed class LieReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonPart answer)
    {
        var (generators, relations) = (answer.Texts("generators"), answer.Texts("equations"));
        var levels = generators.Zip(answer.Texts("weights")).GroupBy(entry => entry.Second, entry => $"${entry.First}$")
            .Select(level => $"{string.Join(", ", level)} of weight {level.Key}");
        yield return new Heading("Presentation");
        yield return new Paragraph($"Generators: {string.Join("; ", levels)}.{(relations.Length == 0 ? " No relations." : "")}");
        if (relations.Length > 0) yield return new Formulas(relations.Select(relator => $"{relator} = 0"));
    }

    public IEnumerable<Block> Case(JsonPart answer, JsonPart result)
    {
        var (count, letter) = (result.Items("basis").Count(), Letter(answer));
        return AlgebraReport.Grading(result)
            .Concat(Basis(result, count, letter))
            .Concat(AlgebraReport.Commutators(result, count, letter))
            .Concat(KnownCommutators(result, letter))
            .Concat(AlgebraReport.Structure(result, letter))
            .Append(new Heading("What is proved"))
            .Concat(Proved(answer, result).Select(text => new Paragraph(text)));
    }

    /// <summary>A name for the basis elements that no generator or parameter begins with.</summary>
    private static string Letter(JsonPart answer)
    {
        string[] taken = [.. answer.Texts("generators"), .. answer.Texts("parameters")];
        return Enumerable.Range(1, int.MaxValue - 1).SelectMany(length => "ebXEB".Select(letter => new string(letter, length)))
            .First(letter => !taken.Any(name => name.StartsWith(letter, StringComparison.Ordinal)));
    }

    private static IEnumerable<Block> Basis(JsonPart result, int count, string letter)
    {
        if (count > 0)
        {
            yield return new Heading("Basis");
            yield return new Formulas(result.Lines("basis").Select((word, index) => $"{letter}{index + 1} = {word}"));
            if (result.Entries("grading").Sum(level => double.Parse(level.Value)) > count)
                yield return new Paragraph("The heavier words are too many to list.");
        }

        var dependent = result.GetProperty("dependentGenerators");
        if (!dependent.EnumerateObject().Any()) yield break;
        yield return new Heading("Generators that vanish or are dependent");
        yield return new Formulas(dependent.EnumerateObject()
            .Select(generator => $"{generator.Name} = {AlgebraReport.Combination(dependent.Entries(generator.Name), letter)}"));
    }

    private static IEnumerable<Block> KnownCommutators(JsonPart result, string letter)
    {
        if (!result.Items("knownBrackets").Any()) yield break;
        var last = result.Text("wholeThroughWeight");
        yield return new Heading("Commutators so far");
        yield return new Paragraph($"Of the pairs whose weights add up to at most {last}, those not shown commute.");
        yield return AlgebraReport.List(result.Items("knownBrackets"), letter);
    }

    private static IEnumerable<string> Proved(JsonPart answer, JsonPart result)
    {
        if (result.GetProperty("complete").GetBoolean())
        {
            yield return "The algebra is finite: the table is closed, and the relations and the Jacobi identity hold in it.";
            if (answer.Has("parameters") && !result.Has("structure"))
                yield return "The structure is found only for a table of numbers. The flag --at gives values to the parameters.";
            yield break;
        }

        var last = result.Text("wholeThroughWeight");
        yield return answer.Has("maxDimension")
            ? $"The run stopped at weight {last}. With no max-weight, it stops at weight {answer.Text("maxWeight")}, or once the "
                + $"basis has more than {answer.Text("maxDimension")} elements."
            : $"The run stopped at max-weight, {last}.";
        yield return result.Text("exactThroughWeight") switch
        {
            var exact when exact == last => "Every count is exact.",
            "0" => "The relations are not homogeneous, so every count is an upper bound: an identity of higher weight may still "
                + "remove a word. Each equation shown is true.",
            var exact => $"The counts up to weight {exact} are exact. There the fractions grew long, and the later counts were "
                + "found modulo a prime of 61 bits. They are proved upper bounds, and very probably exact. "
                + "The flag --certify finds them with fractions.",
        };
        yield return result.Has("dimension")
            ? "The algebra is infinite: no leading words of relations overlap, so Witt's formula counts every weight."
            : "Whether the algebra is finite is not decided.";
    }
}
