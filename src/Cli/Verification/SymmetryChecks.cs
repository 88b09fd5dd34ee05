using Prolong.Cli.Reports;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Lie's criterion, pr X (Δ) = 0 where Δ = 0, at random jets of solutions.</summary>
internal sealed class SymmetryChecks
{
    private readonly Audit _audit;
    private readonly string[] _independent;
    private readonly string[] _dependent;
    private readonly string[] _coordinates;
    private readonly Generator[] _generators;

    private SymmetryChecks(Audit audit)
    {
        (_audit, _independent, _dependent) = (audit, audit.Names("independent"), audit.Names("dependent"));
        _coordinates = [.. _independent, .. _dependent];
        _generators = Generator.Read(audit.Result, _coordinates);
        audit.Declare(_independent, _dependent);
    }

    public static void Run(Audit audit)
    {
        var result = audit.Result;
        if (!result.Has("dimension"))
        {
            audit.Leave("why this case has no algebra");
            return;
        }

        var checks = new SymmetryChecks(audit);
        var count = checks._generators.Length;
        checks.CheckCriterion("the generators are symmetries of the equations");
        audit.Check("they are independent", checks.Independence);
        if (int.TryParse(result.Text("dimension"), out var dimension))
        {
            var unlisted = result.GetProperty("withoutClosedForm").GetInt32();
            audit.Require(
                $"the dimension, {dimension}, counts them and {unlisted} more", unlisted >= 0 && dimension == count + unlisted);
            if (result.Has("brackets"))
                audit.Check(
                    "the table agrees with them and obeys the Jacobi identity", point => checks.Commutators(point, dimension));
            if (unlisted > 0) audit.Leave("the elements with no closed form, and the commutators that hold them");
        }

        audit.Leave($"that the dimension is {result.Text("dimension")}: substitution shows only that it is at least {count}");
        if (result.Has("structure")) audit.Leave("the structure and the name of the algebra");
    }

    public static int OrderOf(Expression equation) =>
        equation.Walk().OfType<Derivative>().Select(jet => jet.By.Length).Append(0).Max();

    /// <summary>
    /// A jet may satisfy a system and belong to no solution. Only then are the answer's own conditions assumed.
    /// </summary>
    private void CheckCriterion(string claim)
    {
        var finding = _audit.Test(claim, point => Criterion(point, _audit.Equations));
        if (finding.Verdict != Verdict.Holds && _audit.Equations.Length > 1)
        {
            Expression[] solved = [.. _audit.Result.Texts("solved").Select(Evaluator.Parse), .. _audit.Equations];
            finding = _audit.Test($"{claim}, where the answer's solved equations hold", point => Criterion(point, solved));
            _audit.Leave("that the solved equations follow from the problem's");
        }

        _audit.Findings.Add(finding);
    }

    /// <summary>
    /// Along the Taylor polynomial u of a jet at x₀, the prolonged field moves u_J by
    /// D_J(η − ξ·u′) + ξ·u_J′ = D_J(η − (ξ − ξ(x₀))·u′).
    /// </summary>
    private IEnumerable<(string, Series)> Criterion(Point point, Expression[] conditions)
    {
        var order = conditions.Max(OrderOf);
        Monomial[] jets = [.. Staircase.Outside([], _independent.Length).Take(order + 1).SelectMany(level => level)];
        var keys = jets.Reverse().SelectMany(jet => _dependent.Select(unknown => KeyOf(unknown, jet)));
        point.Solve([.. conditions.SelectMany(condition => Consequences(condition, jets, order))], [.. keys]);

        var graph = _dependent.ToDictionary(
            unknown => unknown,
            unknown => new Series(jets.Select(jet => (jet, point[KeyOf(unknown, jet)] / jet.Factorial())), order + 1));
        foreach (var (i, name) in _independent.Index()) graph[name] = point[name] + Series.Variable(i, order);
        var (along, step) = (point.With(graph), Series.Variable(0, 1));
        foreach (var generator in _generators)
        {
            Series[] field = [.. _coordinates.Select((_, number) => generator.Component(number, along))];
            var moved = new Evaluator(leaf => point[point.KeyOf(leaf)] + step * Motion(leaf, field, graph));
            foreach (var (number, equation) in _audit.Equations.Index())
                yield return ($"{generator.Name} does not keep equation {number + 1}", moved.Of(equation).Variation(0));
        }
    }

    private Value Motion(Leaf leaf, Series[] field, Dictionary<string, Series> graph)
    {
        if (Array.IndexOf(_coordinates, leaf.Name) is var coordinate && coordinate < 0) return 0;
        if (leaf.By.Length == 0) return field[coordinate].Constant;
        var (u, jet) = (graph[leaf.Name], Jet.Of(leaf, _independent).By);
        var shift = Series.Sum(_independent.Select((_, i) => (field[i] - field[i].Constant) * u.Derivative(i)));
        return (field[coordinate] - shift)[jet] * jet.Factorial();
    }

    /// <summary>An equation, and its total derivatives up to the order of the system.</summary>
    private IEnumerable<Expression> Consequences(Expression equation, Monomial[] jets, int order) =>
        from jet in jets
        where jet.Degree + OrderOf(equation) <= order
        select new Differentiation(_dependent).Apply(equation, [.. Directions(jet).Select(name => new Name(name, 0))]);

    private string KeyOf(string unknown, Monomial jet) => new Leaf(unknown, [.. Directions(jet)]).Key;

    private IEnumerable<string> Directions(Monomial jet) =>
        jet.Powers().SelectMany(power => Enumerable.Repeat(_independent[power.Variable], power.Exponent));

    /// <summary>Each further point raises the rank of the values of independent fields, until it is full.</summary>
    private IEnumerable<(string, Series)> Independence(Point point)
    {
        var values = new Echelon([]);
        for (var before = -1; before < values.Rank && values.Rank < _generators.Length;)
        {
            before = values.Rank;
            foreach (var name in _coordinates) point[name] = point.Draw();
            for (var coordinate = 0; coordinate < _coordinates.Length; coordinate++)
                values.Add(
                    Series.Sum(_generators.Select((field, k) => Series.Variable(k) * field.Component(coordinate, point.Values))));
        }

        yield return Audit.Unless(values.Rank == _generators.Length, $"their rank is {values.Rank}");
    }

    private IEnumerable<(string, Series)> Commutators(Point point, int dimension)
    {
        var (table, near) = (new Table(_audit.Result.Items("brackets"), dimension, point), point.Taylor(_coordinates, 1));
        return table.Commutators(Array.ConvertAll(_generators, generator => generator.Expand(near))).Concat(
            from pair in Table.Pairs(dimension)
            from first in Enumerable.Range(0, pair.Left)
            select table.Jacobi(first, pair.Left, pair.Right));
    }
}
