using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Groebner;
using Prolong.Engine.Parameters;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Pde;

/// <summary><c>problem: pde</c>: the reduced basis of a linear system, and the size and the series of its solutions.</summary>
internal sealed class PdeProblem(
    ProblemFile file, PdeSystem system, ParameterSpace parameters, bool isOneCase, SolveOptions options) : Problem
{
    public static Problem Read(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("independent", "unknowns", "parameters", "ranking", "reduce", "series-order", "point");
        var declared = file.Names("independent").Concat(file.Names("unknowns")).Select(name => name.Text);
        var isReal = file.Body.SelectMany(equation => equation.Difference.Walk())
            .Any(part => part is ImaginaryUnit or Call or Power { Exponent: not Number });
        var parameters = ParameterSpace.Read(file, options, declared, isReal);

        // A number is put in as the file is read, so that exp(a*x) and exp(x) are known to be related.
        var (values, isOneCase) = (parameters.Values(parameters.Root), parameters.IsPoint);
        var isComplex = !parameters.Root.Zero.All(equation => equation.IsReal);
        if (isComplex && isReal) throw new InputException("--at: the parameters of this system are real");
        if (isComplex && !isOneCase) throw new InputException("--at: with a complex value, give every parameter a number");
        return new PdeProblem(file, PdeSystem.Read(file, parameters.Names, values), parameters, isOneCase, options);
    }

    protected override JsonObject Answer(WorkContext work)
    {
        var tree = isOneCase ? OnlyCase(work) : AllCases(work);
        if (tree.Cases is [{ Answer.Obstacle: { } obstacle }, ..])
            throw new InputException($"{obstacle}; give them values with --at");
        if (tree.Cases is [{ Answer.Series.Obstacle: { } singular }] && system.Point is not null)
            throw file.Error("point", singular);
        work.Phase = "writing the answer";
        var writer = new PdeAnswer(system, options, work.Cancel);
        return parameters.WithCases(writer.Statement(), tree, found => writer.Case(found.Answer, tree.IsProved));
    }

    private CaseTree<PdeResult> OnlyCase(WorkContext work)
    {
        try
        {
            return new([new(parameters.Root, PdeResult.Of(system, options.Certify, work))], IsProved: true);
        }
        catch (UndecidableException error)
        {
            throw new InputException(error.Message);
        }
    }

    private CaseTree<PdeResult> AllCases(WorkContext work)
    {
        var shared = new Shared<PdeSystem>(system);
        return CaseTree.Explore(parameters.Root, stratum =>
            new PdeResult.Branch(stratum, shared, options.Certify), PdeResult.Specialises, work);
    }
}
