using System.Text.Json.Nodes;
using Prolong.Engine.Problems.Cr;
using Prolong.Engine.Problems.Groebner;
using Prolong.Engine.Problems.Indices;
using Prolong.Engine.Problems.Lie;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Represent;
using Prolong.Engine.Problems.Symmetry;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems;

/// <summary>The choices beside a problem's text that change its answer.</summary>
/// <param name="Structure">Whether to find the radical and the simple factors of a finite algebra.</param>
/// <param name="ShowSteps">Whether to include intermediate systems.</param>
/// <param name="Certify">Whether to prove a result that would otherwise be labelled probable.</param>
/// <param name="At">Values of the parameters, as in <c>a=1,b=2</c>.</param>
internal sealed record SolveOptions(bool Structure = true, bool ShowSteps = false, bool Certify = false, string? At = null);

/// <summary>A problem that has been read and found well formed. Reading is quick; all the algebra is in solving.</summary>
internal abstract class Problem
{
    private string[] _notes = [];

    /// <exception cref="InputException">The text is not a problem that can be solved.</exception>
    public static Problem Read(string text, SolveOptions options)
    {
        var file = ProblemFile.Parse(text);
        var problem = file.Choice("problem", "cr", "pde", "symmetry", "groebner", "lie", "represent", "indices") switch
        {
            "pde" => PdeProblem.Read(file, options),
            "symmetry" => SymmetryProblem.Read(file, options),
            "groebner" => GroebnerProblem.Read(file, options),
            "lie" => LieProblem.Read(file, options),
            "represent" => RepresentProblem.Read(file),
            "indices" => IndicesProblem.Read(file),
            _ => CrProblem.Read(file, options),
        };
        if (options.At is not null && !file.Has("parameters")) throw new InputException("--at: this problem has no parameters");
        problem._notes = [.. file.Notes];
        return problem;
    }

    /// <summary>
    /// The answer as JSON in UTF-8. Every report is drawn from these bytes, and every route gives the same ones.
    /// </summary>
    /// <exception cref="InputException">Only the algebra showed that the problem must be refused.</exception>
    public byte[] Solve(WorkContext work) => AnswerWriter.Bytes(Find(work));

    /// <summary>The answer with all its algebra done, for <see cref="AnswerWriter"/>.</summary>
    /// <exception cref="InputException">Only the algebra showed that the problem must be refused.</exception>
    public JsonObject Find(WorkContext work)
    {
        var answer = Answer(work);
        if (_notes.Length > 0) answer.Insert(1, "notes", AnswerJson.Strings(_notes));
        return answer;
    }

    /// <summary>
    /// <c>problem</c>, the problem as it was understood, and <c>cases</c>. Each case has <c>zero</c>, <c>notAllZero</c>
    /// and a one-line <c>summary</c>, then the fields of its kind.
    /// </summary>
    protected abstract JsonObject Answer(WorkContext work);
}
