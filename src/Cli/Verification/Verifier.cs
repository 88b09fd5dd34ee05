using System.Security.Cryptography;
using System.Text;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Rechecks an answer by substitution. Of the engine it uses only the parser, the numbers and the monomials.</summary>
internal static class Verifier
{
    private static readonly OrderedDictionary<string, Action<Audit>> Kinds = new()
    {
        ["cr"] = CrChecks.Run,
        ["pde"] = PdeChecks.Run,
        ["symmetry"] = SymmetryChecks.Run,
        ["groebner"] = GroebnerChecks.Run,
        ["lie"] = LieChecks.Run,
        ["represent"] = RepresentChecks.Run,
        ["indices"] = IndicesChecks.Run,
    };

    /// <summary>The findings, under a title for each case.</summary>
    /// <exception cref="InputException">The problem cannot be read, or is of another kind than the answer.</exception>
    public static IEnumerable<(string Title, List<Finding> Findings)> Verify(string problem, JsonPart answer)
    {
        var file = ProblemFile.Parse(problem);
        var kind = file.Choice("problem", [.. Kinds.Keys]);
        if (answer.Text("problem") != kind)
            throw file.Error(
                "problem", $"this is a 'problem: {kind}', but the answer is to a 'problem: {answer.Text("problem")}'");

        // The points depend on the answer, so that a run can be repeated and yet no answer is fitted to them.
        var random = new Random(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(answer.GetRawText()))));
        var sampler = new CaseSampler(Array.ConvertAll(file.OptionalNames("parameters"), name => name.Text), random);
        JsonPart[] cases = [.. answer.GetProperty("cases").EnumerateArray()];
        foreach (var (index, result) in cases.Index())
        {
            Point[] samples = [.. sampler.Zeros(CaseSampler.Zero(result), areReal: kind == "cr")
                .Where(point => CaseSampler.Contains(result, point)).Take(Audit.Points)];
            var audit = new Audit(file, answer, result, sampler.Parameters, samples, random);
            if (samples.Length == 0) audit.Leave("anything here: no values of the parameters were found in this case");
            else Kinds[kind](audit);
            yield return ((cases.Length > 1 ? $"Case {index + 1} of {cases.Length}: " : "") + result.Text("summary"),
                audit.Findings);
        }

        if (sampler.Parameters.Length > 0 || cases.Length != 1) yield return ("The cases", Partition(answer, cases, sampler));
    }

    /// <summary>Tries a general point, the zeros of each case, and the places that each case leaves out.</summary>
    private static List<Finding> Partition(JsonPart answer, JsonPart[] cases, CaseSampler sampler)
    {
        var at = Array.ConvertAll(answer.Texts("at"), Evaluator.Parse);
        var places = cases.SelectMany(result =>
            CaseSampler.NotAllZero(result).Append([]).Select(list => (Expression[])[.. CaseSampler.Zero(result), .. list]));
        Point[] points = [.. places.Append(at).Select(sampler.RealZero).OfType<Point>()];
        var isParted = points.All(point => cases.Count(result => CaseSampler.Contains(result, point)) == 1);
        var claim = $"exactly one case holds at each of {points.Length} real values of the parameters, general and special";
        return
        [
            new(!isParted ? Verdict.Fails : points.Length > 0 ? Verdict.Holds : Verdict.Open, claim),
            new(Verdict.Open, "that no other value of the parameters is special"),
        ];
    }
}
