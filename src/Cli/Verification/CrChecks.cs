using Prolong.Cli.Reports;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Works on the complexified model, where each coordinate and its conjugate are independent.</summary>
internal sealed class CrChecks
{
    // The variables of a series along the model: the step of a flow, and the parameter of a curve.
    private const int Step = 0;
    private const int Time = 1;

    private readonly Audit _audit;
    private readonly string[] _coordinates;
    private readonly string[] _keys;
    private readonly Generator[] _generators;
    private readonly int? _seriesOrder;

    private CrChecks(Audit audit)
    {
        (_audit, _coordinates) = (audit, audit.Answer.Texts("coordinates"));
        _keys = [.. _coordinates, .. _coordinates.Select(name => new Leaf(name, [], IsConjugate: true).Key)];
        _generators = Generator.Read(audit.Result, _coordinates);
        _seriesOrder = audit.Result.Has("seriesOrder") ? audit.Result.GetProperty("seriesOrder").GetInt32() : null;
        audit.Declare([], _coordinates);
    }

    public static void Run(Audit audit)
    {
        var (checks, result) = (new CrChecks(audit), audit.Result);
        var (count, truncation) = (checks._generators.Length, checks._seriesOrder is { } order ? $", up to degree {order}" : "");
        audit.Check($"the generators are holomorphic and tangent to the model{truncation}", checks.Tangency);
        audit.Check("they are independent over the reals", checks.Independence);
        if (audit.Answer.Has("weights")) audit.Check("they have the stated weights and grading", checks.Weights);
        if (result.Has("brackets")) audit.Check("their commutators are those of the table", checks.Commutators);
        if (int.TryParse(result.Text("dimension"), out var dimension))
            audit.Require($"the dimension, {dimension}, is the number of generators", dimension == count);
        audit.Leave(result.Text("dimension") == "infinite"
            ? "that the algebra is infinite"
            : "that there are no other automorphisms: substitution bounds the dimension only from below");
        audit.Leave(result.Has("structure") ? "the isotropy, the structure and the name of the algebra" : "the isotropy");
    }

    /// <summary>The flow of X + conj X moves p to p + εX(p), where the equations must hold to first order in ε.</summary>
    private IEnumerable<(string, Series)> Tangency(Point point)
    {
        var on = _seriesOrder is { } order ? Curve(point, order) : Place(point);
        var (there, step) = (point.With(on), Series.Variable(Step, (_seriesOrder ?? 0) + 1));
        foreach (var generator in _generators)
        {
            var isHolomorphic = !generator.Components.Values.SelectMany(component => component.Walk()).OfType<Call>().Any();
            yield return Audit.Unless(isHolomorphic, $"{generator.Name} is not a polynomial in the coordinates");
            Series Motion(int key) => generator.Component(key % _coordinates.Length, there, key >= _coordinates.Length);
            var moved = point.With(_keys.Index().ToDictionary(key => key.Item, key => on[key.Item] + step * Motion(key.Index)));
            foreach (var (number, equation) in _audit.Equations.Index())
                yield return ($"{generator.Name} does not keep equation {number + 1}", moved.Of(equation).Variation(Step));
        }
    }

    /// <summary>A random point of the model, found by solving for the coordinates of the linear terms.</summary>
    private Dictionary<string, Series> Place(Point point)
    {
        var linear = LinearParts(point);
        string[] keys = [.. _keys.Index().OrderBy(key => linear.All(part => part[Monomial.Of(key.Index)].IsZero))
            .Select(key => key.Item)];
        point.Solve(_audit.Equations, keys);
        return _keys.ToDictionary(key => key, key => (Series)point[key]);
    }

    /// <summary>A random curve in the model through the origin, corrected one power of its parameter at a time.</summary>
    private Dictionary<string, Series> Curve(Point point, int order)
    {
        var (linear, time) = (LinearParts(point), Series.Variable(Time, order + 1));
        var curve = _keys.ToDictionary(key => key, _ => time * point.Draw());
        for (var power = 1; power <= order; power++)
        {
            var along = point.With(curve);
            var rows = _audit.Equations.Zip(linear, (equation, part) => part + along.Of(equation)[Monomial.Of(Time, power)]);
            foreach (var (key, change) in new Echelon(rows).Solution()) curve[_keys[key]] += time.Power(power) * change;
        }

        return curve;
    }

    private Series[] LinearParts(Point point)
    {
        var origin = point.AtOrigin(_keys, 1);
        return Array.ConvertAll(_audit.Equations, equation => origin.Of(equation));
    }

    private Dictionary<int, Series>[] Polynomials(Point point)
    {
        var origin = point.AtOrigin(_coordinates, _seriesOrder ?? Series.Whole);
        return Array.ConvertAll(_generators, generator => generator.Expand(origin));
    }

    /// <summary>The real and the imaginary part of each coefficient, marked by a variable beyond the coordinates.</summary>
    private IEnumerable<(string, Series)> Independence(Point point)
    {
        var rows = Polynomials(point).Select(field => new Series(
            from component in field
            from term in component.Value.Terms
            from part in new[] { term.Value.Centre.Re, term.Value.Centre.Im }.Index()
            let mark = Monomial.Of(_coordinates.Length + 2 * component.Key + part.Index)
            select (term.Monomial * mark, term.Value with { Centre = part.Item })));
        var rank = new Echelon(rows).Rank;
        yield return Audit.Unless(rank == _generators.Length, $"their rank is {rank}");
    }

    private IEnumerable<(string, Series)> Weights(Point point)
    {
        var weights = Array.ConvertAll(_audit.Answer.Texts("weights"), int.Parse);
        int[] stated = [.. _audit.Result.Items("generators").Select(generator => generator.GetProperty("weight").GetInt32())];
        yield return Audit.Unless(LieChecks.IsGrading(_audit.Result, stated), "the grading does not count them");
        foreach (var (index, field) in Polynomials(point).Index())
        {
            var strays = field.SelectMany(component => component.Value.Terms
                .Where(term => term.Monomial.Weight(weights) - weights[component.Key] != stated[index]));
            yield return Audit.Unless(strays.All(term => term.Value.IsZero), $"not {_generators[index].Name}");
        }
    }

    private IEnumerable<(string, Series)> Commutators(Point point) =>
        new Table(_audit.Result.Items("brackets"), _generators.Length, point).Commutators(Polynomials(point));
}
