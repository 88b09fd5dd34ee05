using System.Text.Json.Nodes;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Parameters;

/// <summary>
/// The <c>parameters</c> of a problem of any kind, the values that <c>--at</c> asks for, and their part of the answer.
/// </summary>
/// <param name="Names">Parameter k is variable k of every polynomial.</param>
/// <param name="Root">The values to answer for: all, unless <c>--at</c> gives equations.</param>
internal sealed record ParameterSpace(string[] Names, Stratum Root)
{
    public int Count => Names.Length;

    /// <summary>Whether <c>--at</c> gives every parameter a number and says no more, so that no parameter is left.</summary>
    public bool IsPoint => Values(Root).Length == Count && Root.Zero.Length == Count;

    /// <param name="file">The problem.</param>
    /// <param name="options">Its flags.</param>
    /// <param name="declared">The problem's other names, which no parameter may have.</param>
    /// <param name="isReal">Whether the parameters are real.</param>
    public static ParameterSpace Read(ProblemFile file, SolveOptions options, IEnumerable<string> declared, bool isReal = false)
    {
        var (parameters, taken) = (file.OptionalNames("parameters"), declared.ToHashSet());
        if (Array.Find(parameters, name => taken.Contains(name.Text)) is { } twice)
            throw new InputException($"'{twice.Text}' is declared already, and cannot be a parameter too", twice.Position);
        var space =
            new ParameterSpace(Array.ConvertAll(parameters, name => name.Text), Stratum.Everything(parameters.Length, isReal));
        return options.At is null ? space : space with { Root = space.Root.Where(space.ReadValues(options.At)) };
    }

    /// <summary>The parameters that an equation of a stratum sets to a number.</summary>
    public (string Name, Gaussian Value)[] Values(Stratum stratum) =>
    [
        .. from parameter in Names.Index()
           from equation in stratum.Zero.Where(f => f.Degree == 1 && f.Variables().SetEquals([parameter.Index])).Take(1)
           select (parameter.Item, -equation.ConstantTerm / equation.Terms[0].Coefficient),
    ];

    /// <summary>The parameter with a name, if there is one.</summary>
    public Polynomial? Find(string name) =>
        Array.IndexOf(Names, name) is >= 0 and var number ? Polynomial.Variable(number) : null;

    /// <summary>Ends an answer with <c>parameters</c>, <c>at</c> and <c>cases</c>.</summary>
    /// <param name="answer">The problem as it was understood.</param>
    /// <param name="tree">The cases.</param>
    /// <param name="describe">A case as if it were the only one, which opens with <see cref="AnswerJson.Case"/>.</param>
    /// <exception cref="InputException">There is no case, since the equations of <c>--at</c> have no solution.</exception>
    public JsonObject WithCases<T>(JsonObject answer, CaseTree<T> tree, Func<Case<T>, JsonObject> describe) where T : class =>
        WithCases(answer, tree.Cases.Length,
            [.. tree.Cases.Select(found => WithConditions(describe(found), found.Stratum, Names))]);

    /// <summary>The same, by work items. A single case is written in place, where its long lists can be streamed.</summary>
    public JsonObject WithCases<T>(JsonObject answer, CaseTree<T> tree, Func<Case<T>[], CaseWriter<T>> writer, WorkContext work)
        where T : class
    {
        work.Phase = "writing the answer";
        if (tree.Cases.Length <= 1) return WithCases(answer, tree, found => writer([found]).Describe(found, work));
        return WithCases(answer, tree.Cases.Length, WrittenCases.List(work.RunAll(CaseTree.Cut(tree.Cases).Select(writer))));
    }

    public static JsonObject WithConditions(JsonObject described, Stratum stratum, string[] names)
    {
        described["zero"] = Format(stratum.Zero, names);
        described["notAllZero"] = new JsonArray([.. stratum.NotAllZero.Select(list => Format(list, names))]);
        return described;
    }

    private static JsonArray Format(Polynomial[] polynomials, string[] names) =>
        AnswerJson.Strings(polynomials.Select(polynomial => polynomial.Format(names)));

    private JsonObject WithCases(JsonObject answer, int count, JsonArray cases)
    {
        if (count == 0) throw new InputException($"--at: no {(Root.IsReal ? "real " : "")}values satisfy these equations");
        if (Count > 0) answer["parameters"] = AnswerJson.Strings(Names);
        if (Root.Zero.Length > 0) answer["at"] = Format(Root.Zero, Names);
        answer["cases"] = cases;
        return answer;
    }

    // A position would point into the flag, not into the file, so the message names the flag instead.
    private Polynomial[] ReadValues(string text)
    {
        if (Count == 0) throw new InputException("--at: this problem has no parameters");
        var reader = new PolynomialReader(expression => expression is Name name
            ? Find(name.Text) ?? throw new InputException($"unknown parameter '{name.Text}'; {Spelling.Hint(name.Text, Names)}")
            : throw new InputException("a value is a number, or a polynomial in the other parameters"));
        try
        {
            var equations = Lexer.Lines(text) is [var line]
                ? new Parser(line).Whole(parser => parser.List(item => item.Equation()))
                : [];
            return equations.Length > 0 && equations.All(equation => equation.Right is not null)
                ? Array.ConvertAll(equations, equation => reader.Read(equation.Difference))
                : throw new InputException("expected values such as a=1,b=2");
        }
        catch (InputException error)
        {
            throw new InputException($"--at: {error.Message}");
        }
    }
}
