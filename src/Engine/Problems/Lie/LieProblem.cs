using System.Text.Json.Nodes;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie.Presentations;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Lie;

/// <summary>A Lie algebra by generators and relations.</summary>
internal sealed class LieProblem(string[] names, Family family, ParameterSpace space, bool wantsStructure) : Problem
{
    private const int HeaviestGenerator = 1_000;
    private const int LargestMaxWeight = 10_000;

    // With no max-weight, a run stops at words of this many generators, or once the basis is larger than this.
    private const int DefaultLength = 100;
    private const int DefaultDimension = 2_000;
    private const int DefaultDimensionWithParameters = 200;

    public static Problem Read(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("generators", "weights", "parameters", "max-weight");
        var names = Array.ConvertAll(file.Names("generators"), name => name.Text);
        var weights = file.Integers("weights", 1, HeaviestGenerator) ?? Array.ConvertAll(names, _ => 1);
        if (weights.Length != names.Length)
            throw file.Error(
                "weights", $"the number of weights, {weights.Length}, is not that of the generators, {names.Length}");
        var space = ParameterSpace.Read(file, options, names);
        var reader = new RelationReader(space.Names, names, weights);
        var relators = Array.ConvertAll(file.Body, equation => reader.Read(equation.Difference));
        var isNumeric = space.Root.Zero.Length >= space.Count;
        var solver = file.Integer("max-weight", 1, LargestMaxWeight) is { } maxWeight
            ? new PresentationSolver(maxWeight, null, options.Certify)
            : new(DefaultLength * weights.Max() + 2 * reader.Words.Max(word => word.IsGenerator ? 0 : word.Weight),
                isNumeric ? DefaultDimension : DefaultDimensionWithParameters, options.Certify);
        return new LieProblem(names, new(reader.Words, relators, solver), space, options.Structure);
    }

    protected override JsonObject Answer(WorkContext work)
    {
        var (maxWeight, maxDimension, _) = family.Solver;
        var words = new WordSpeller(family.Words, names);
        JsonObject answer = new()
        {
            ["problem"] = "lie",
            ["generators"] = AnswerJson.Strings(names),
            ["weights"] = AnswerJson.Integers(family.Words.Take(names.Length).Select(word => word.Weight)),
            ["equations"] = AnswerJson.Strings(family.Relators.Select(relator => Format(relator, words))),
            ["maxWeight"] = maxWeight,
        };
        if (maxDimension is not null) answer["maxDimension"] = maxDimension;
        if (space.Count == 0 && family.SolveIfRational(work) is { } algebra)
        {
            var rational = new LieAnswer<RationalScalar>(names, x => x.Value.ToString(), x => x.Value, wantsStructure, work);
            answer["cases"] = new JsonArray(rational.Case(algebra));
            return answer;
        }

        return space.WithCases(
            answer, family.Explore(space.Root, work), some => new Writer(some, space.Names, names, wantsStructure), work);
    }

    private string Format((int Word, Polynomial Coefficient)[] relator, WordSpeller words) => LinearCombination.Format(
        from term in relator
        orderby family.Words[term.Word].Weight descending
        from part in term.Coefficient.Terms.ToArray()
        let factor = part.Monomial.IsOne ? "" : $"{part.Monomial.Format(space.Names)}*"
        select (part.Coefficient, factor + words.Spell(term.Word)));

    [WorkKind("lie.write", version: 2)]
    private sealed record Writer(
        Case<PresentedAlgebra<ParametricScalar>>[] Cases, string[] Parameters, string[] Generators, bool WantsStructure)
        : CaseWriter<PresentedAlgebra<ParametricScalar>>(Cases, Parameters)
    {
        public override JsonObject Describe(Case<PresentedAlgebra<ParametricScalar>> found, WorkContext work) =>
            new LieAnswer<ParametricScalar>(Generators, x => x.Value.Format(Parameters), Number, WantsStructure, work)
                .Case(found.Answer);

        private static Gaussian? Number(ParametricScalar x) => x.Value.IsConstant ? x.Value.Numerator.ConstantTerm : null;
    }
}
