namespace Prolong.Cli.Reports;

/// <summary>Says why the list of CR automorphisms is complete, or is infinite, or how far it is known to be whole.</summary>
internal static class CrProofReport
{
    public static IEnumerable<Block> Of(JsonPart answer, JsonPart result)
    {
        var proof = result.GetProperty("proof");
        var argument = result.Has("proof") ? proof.Text("argument") : null;
        yield return new Heading(argument switch
        {
            null => "Completeness is not proved",
            "degenerate" or "not-minimal" => "Why the dimension is infinite",
            _ => "Why the list is complete",
        });
        yield return new Paragraph(Reason(argument, answer, result));
        if (argument == "degenerate") yield return new Fields([("Y", proof.Entries("field"))]);
        if (argument == "not-minimal") yield return new Formulas([$"h = {proof.Text("function")}"]);
        if (!result.GetProperty("complete").GetBoolean())
        {
            var (measure, key) = result.Has("wholeThroughWeight")
                ? ("field of weight", "wholeThroughWeight")
                : ("polynomial field of degree", "wholeThroughDegree");
            yield return new Paragraph(
                $"The list holds every {measure} at most ${result.Text(key)}$. The key max-weight sets that bound.");
        }

        var verified = result.Has("brackets") ? "Every generator and the commutator table were" : "Every generator was";
        if (argument != "regular-point") yield return new Paragraph($"{verified} verified in exact arithmetic.");
    }

    private static string Reason(string? argument, JsonPart answer, JsonPart result)
    {
        var generic = result.Has("genericDimension")
            ? $"At a generic point the algebra has dimension {result.Text("genericDimension")}."
            : "";
        return argument switch
        {
            "transitive" => Transitive(result),
            "hypersurface" => Hypersurface(answer, result),
            "generic-point" => $"{generic} The origin cannot have more, and that many fields were found.",
            "euler-eigenvalues" =>
                $"{generic} The weight of a field at the origin is an eigenvalue of the Euler field on that algebra. No integer "
                + $"eigenvalue is above ${result.Text("wholeThroughWeight")}$, and every weight up to there was solved.",
            "regular-point" =>
                $"{generic} The origin is finitely nondegenerate and of finite type, so it has as many. Not all are "
                + "polynomials of low degree. The series are exact as far as they are given, and the table is exact.",
            "degenerate" => "The model is holomorphically degenerate: $f*Y$ is an automorphism for every holomorphic $f$, where",
            "not-minimal" =>
                "The model is not minimal: $h^m$ times any generator is an automorphism for every $m$, since this holomorphic "
                + "function is real on it:",
            _ => generic.Length == 0 ? "There may be heavier fields." : $"{generic} That is only an upper bound for the origin.",
        };
    }

    private static string Transitive(JsonPart result)
    {
        var depth = result.GetProperty("proof").GetProperty("generatorDepth").GetInt32();
        var through = result.GetProperty("wholeThroughWeight").GetInt32();
        var (generators, empty) = depth == 1
            ? ("$-1$", $"Weight ${through}$ is")
            : ($"$-1$ to $-{depth}$", $"Weights ${through - depth + 1}$ to ${through}$ are");
        return $"The fields of negative weight span the tangent space at the origin, and those of weight {generators} generate "
            + $"them. So a field of positive weight is fixed by its brackets with these (Tanaka prolongation). {empty} empty, "
            + "and therefore every higher weight is.";
    }

    private static string Hypersurface(JsonPart answer, JsonPart result)
    {
        var multitype = result.GetProperty("proof").Texts("multitype");
        var weights = multitype.Zip(answer.Texts("coordinates"), (weight, name) => $"${weight}$ for ${name}$");
        return $"The hypersurface has the multitype weights {string.Join(", ", weights)}, and its leading part is "
            + $"holomorphically nondegenerate. So no field has a weight above ${result.Text("wholeThroughWeight")}$ "
            + "(Kolář, Meylan and Zaitsev, 2014), and every weight up to there was solved.";
    }
}
