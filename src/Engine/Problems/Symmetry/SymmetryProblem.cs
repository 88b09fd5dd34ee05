using System.Text.Json.Nodes;
using Prolong.Engine.Differential;
using Prolong.Engine.Parameters;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Symmetry;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Symmetry;

/// <summary><c>problem: symmetry</c>: the Lie point symmetries of differential equations.</summary>
internal sealed class SymmetryProblem : Problem
{
    private const int HighestDegree = 100;
    private const int MostCoefficients = 500_000;

    private readonly SystemReader _reader;
    private readonly ParameterSpace _parameters;
    private readonly DifferentialSystem _system;
    private readonly SolveOptions _options;
    private readonly int _degree;
    private readonly bool _isOneCase;

    private SymmetryProblem(ProblemFile file, SolveOptions options)
    {
        file.AllowKeys("independent", "dependent", "parameters", "degree");
        (_reader, _options) = (new(file), options);
        var holdsI = file.Body.Any(equation => equation.Difference.Walk().Any(part => part is ImaginaryUnit));
        _parameters = ParameterSpace.Read(file, options, [.. _reader.Independent, .. _reader.Dependent], isReal: holdsI);
        var values = _parameters.Values(_parameters.Root);
        _isOneCase = _parameters.IsPoint;
        if (_parameters.Root.Zero.Any(equation => equation.Terms.ToArray().Any(term => !term.Coefficient.IsReal)))
            throw new InputException("--at: write a complex value by its real equation, such as a^2=-1");
        _system = _reader.Read(_parameters.Names, values);
        _degree = ReadDegree(file);
    }

    public static Problem Read(ProblemFile file, SolveOptions options) => new SymmetryProblem(file, options);

    protected override JsonObject Answer(WorkContext work)
    {
        var tree = _isOneCase
            ? new([new(_parameters.Root, SymmetryResult.Of(_system, _degree, work))], IsProved: true)
            : CaseTree.Explore<SymmetryResult>(_parameters.Root, Branch, SymmetryResult.Specialises, work);
        if (tree.Cases is [{ Answer.Obstacle: { Kind: ObstacleKind.Undecided } obstacle }, ..]
            && tree.Cases.All(found => found.Answer.Algebra is null))
            throw new InputException(obstacle.Reason + (_isOneCase ? "" : "; --at gives the parameters values"));

        var writer = new SymmetryAnswer(_reader, _parameters.Names, _options, work);
        return _parameters.WithCases(writer.Statement(_degree), tree, found => writer.Case(found.Answer));
    }

    // Where an exponent has become a number, the system is read anew: u^n is a new function, but u^2 is not.
    private SymmetryResult.Branch Branch(Stratum stratum)
    {
        var field = _system.Field;
        try
        {
            var mayChange = field.Generators.Any(generator => field.DependsOnParameters(generator.Argument));
            return new(stratum, mayChange ? _reader.Read(_parameters.Names, _parameters.Values(stratum)) : _system, _degree);
        }
        catch (InputException)
        {
            return new(stratum, _system, _degree);
        }
    }

    private int ReadDegree(ProblemFile file)
    {
        var (degree, coordinates) = (file.Integer("degree", 0, HighestDegree) ?? _reader.Order, _system.Coordinates);
        var coefficients = Enumerable.Range(1, coordinates)
            .Aggregate((double)coordinates, (count, k) => count * (degree + k) / k);
        return coefficients <= MostCoefficients ? degree : throw file.Error(
            "degree",
            $"an ansatz of degree {degree} passes the limit of {MostCoefficients:N0} coefficients; give a lower 'degree: ...'");
    }
}
