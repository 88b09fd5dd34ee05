using System.Text.Json.Nodes;
using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Groebner;

/// <summary>
/// A reduced Gröbner basis or, with parameters, a comprehensive system. Variables are numbered after the parameters.
/// </summary>
internal sealed class GroebnerProblem(
    string[] variables, ParameterSpace space, (TermOrder Order, string Text) ordering,
    Polynomial[] generators, Polynomial[] toReduce, bool certify) : Problem
{
    public static Problem Read(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("variables", "parameters", "ordering", "reduce");
        var variables = Array.ConvertAll(file.Names("variables"), name => name.Text);
        var space = ParameterSpace.Read(file, options, variables);
        var numbers = space.Names.Concat(variables).Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var reader = new PolynomialReader(expression => expression switch
        {
            Name name when numbers.TryGetValue(name.Text, out var number) => Polynomial.Variable(number),
            Name name =>
                throw new InputException($"unknown name '{name.Text}'; {Spelling.Hint(name.Text, numbers.Keys)}", name.Position),
            _ => throw new InputException("expected a polynomial in the variables and the parameters", expression.Position),
        });
        var generators = Array.ConvertAll(file.Body, equation => reader.Read(equation.Difference));
        var toReduce = file.Has("reduce") ? file.Value("reduce", line => line.List(item => reader.Read(item.Expression()))) : [];
        return new GroebnerProblem(variables, space, ReadOrdering(file, variables), generators, toReduce, options.Certify);
    }

    protected override JsonObject Answer(WorkContext work)
    {
        var tree = space.Count == 0
            ? OnlyCase(work)
            : ComprehensiveSystem.Of(generators, ordering.Order, space.Root, work, certify);
        var writer = new GroebnerAnswer(variables, space.Names, ordering.Order, work);
        JsonObject answer = new()
        {
            ["problem"] = "groebner",
            ["variables"] = AnswerJson.Strings(variables),
            ["ordering"] = ordering.Text,
            ["equations"] = AnswerJson.Strings(generators.Select(writer.Format)),
        };
        if (toReduce.Length > 0) answer["reduce"] = AnswerJson.Strings(toReduce.Select(writer.Format));
        return space.WithCases(
            answer, tree, some => new GroebnerCases(some, space.Names, variables, ordering.Order, toReduce, tree.IsProved), work);
    }

    /// <summary><c>grevlex</c>, <c>lex</c>, or blocks such as <c>lex(t), grevlex(x, y)</c>.</summary>
    private static (TermOrder, string) ReadOrdering(ProblemFile file, string[] variables)
    {
        var blocks = file.Has("ordering") ? file.Value("ordering", line => line.List(item => item.Expression())) : [];
        if (blocks is [] or [Name])
        {
            var choice = file.Choice("ordering", "grevlex", "lex");
            return (choice == "lex" ? TermOrder.Lex(variables.Length) : TermOrder.Grevlex(variables.Length), choice);
        }

        List<int> sizes = [];
        List<string> texts = [];
        foreach (var block in blocks)
        {
            if (block is not Call { Function: "grevlex" or "lex" } call)
                throw new InputException("a block is written grevlex(x, y) or lex(x, y)", block.Position);
            var first = sizes.Sum();
            foreach (var (i, argument) in call.Arguments.Index())
            {
                if (first + i >= variables.Length || (argument as Name)?.Text != variables[first + i])
                    throw new InputException(
                        "the blocks list each variable once, in the order of 'variables'", argument.Position);
            }

            sizes.AddRange(call.Function == "lex" ? Enumerable.Repeat(1, call.Arguments.Length) : [call.Arguments.Length]);
            texts.Add($"{call.Function}({string.Join(", ", variables[first..sizes.Sum()])})");
        }

        return sizes.Sum() == variables.Length
            ? (TermOrder.OfBlocks([.. sizes]), string.Join(", ", texts))
            : throw file.Error("ordering", $"no block holds the variable '{variables[sizes.Sum()]}'");
    }

    private CaseTree<ParametricPolynomial[]> OnlyCase(WorkContext work)
    {
        work.Phase = "Gröbner basis";
        var basis = GroebnerBasis.Of(generators, ordering.Order, work, certify);
        var elements = Array.ConvertAll(basis.Elements, g => ParametricPolynomial.Of(g, 0, ordering.Order));
        return new([new(space.Root, elements)], basis.IsProved);
    }
}
