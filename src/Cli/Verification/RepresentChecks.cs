using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

internal sealed class RepresentChecks
{
    private readonly Audit _audit;
    private readonly string[] _variables;
    private readonly LinearSystem _system;
    private readonly Expression _form;

    private RepresentChecks(Audit audit)
    {
        (_audit, _variables) = (audit, audit.Names("independent"));
        string[] unknown = [audit.Answer.Text("unknown")];
        audit.Declare(_variables, unknown);
        (_system, _form) = (new(audit, _variables, [unknown]), audit.File.Value("form", line => line.Expression()));
    }

    private Expression Function => _audit.File.Value("function", line => line.Expression());

    public static void Run(Audit audit)
    {
        var (checks, result) = (new RepresentChecks(audit), audit.Result);
        audit.Check("every function of the form satisfies the basis", point =>
            checks.Apply(result.Texts("basis"), checks.General, point));
        if (result.GetProperty("complete").GetBoolean()) checks._system.CheckBasis();
        audit.Leave("that every solution of the basis is of the form");
        if (!audit.File.Has("function")) return;
        if (result.GetProperty("representable").GetBoolean()) checks.CheckRepresentation();
        else if (result.Has("fails")) audit.Check("the function breaks an equation that the form obeys", checks.Refutation);
        else audit.Leave("that the function is not of the form");
    }

    private void CheckRepresentation()
    {
        var result = _audit.Result;
        _audit.Check(
            "the function satisfies the basis", point => Apply(result.Texts("basis"), (near, _) => near.Of(Function), point));
        if (result.Has("coefficients"))
            _audit.Check("the coefficients give the function", point => Recompose("coefficients", point.Values));
        if (result.Has("series"))
        {
            var order = result.GetProperty("seriesOrder").GetInt32();
            _audit.Check($"the series give the function up to order {order}", point =>
                Recompose("series", _system.NearCentre(point, order)));
        }

        _audit.Leave("how much freedom the coefficients have");
    }

    private IEnumerable<(string, Series)> Refutation(Point point)
    {
        var fails = _audit.Result.GetProperty("fails");
        var remainder = Apply([fails.Text("equation")], (near, _) => near.Of(Function), point).Single().Item2;
        return Apply([fails.Text("equation")], General, point)
            .Append(Audit.Unless(!remainder.IsZero, "the function obeys it too"));
    }

    /// <summary>Equations in the unknown, with a function in its place.</summary>
    private IEnumerable<(string, Series)> Apply(string[] texts, Func<Evaluator, Point, Series> function, Point point)
    {
        var equations = Array.ConvertAll(texts, Evaluator.Parse);
        var order = equations.Select(SymmetryChecks.OrderOf).Append(0).Max();
        var series = function(point.Taylor(_variables, order), point);
        var substituted = _system.Substituting(_ => series, point.Values, point);
        return equations.Select((equation, i) => ($"not equation {i + 1}", (Series)substituted.Of(equation).Constant));
    }

    /// <summary>
    /// The form with 1/(μ + λ·t) for each unknown function, μ and λ being random. The equations are linear, and the
    /// derivatives of these functions at a point are independent as functions of μ and λ, so they stand for all.
    /// </summary>
    private Series General(Evaluator near, Point point) => Form(near, (name, arguments) =>
        1 / (point[$"{name}:"] + Series.Sum(arguments.Select((argument, k) => argument * point[$"{name}:{k}"]))));

    private IEnumerable<(string, Series)> Recompose(string field, Evaluator near)
    {
        var given = _audit.Result.Entries(field).ToDictionary();
        Series Argument(Leaf slot, Series[] arguments) =>
            slot.Key is ['t', .. var digits] && int.TryParse(digits, out var k) && k >= 1 && k <= arguments.Length
                ? arguments[k - 1]
                : throw new InvalidDataException($"a coefficient depends on {slot.Key}, which is not an argument of it");
        var form = Form(near, (name, arguments) => new Evaluator(slot => Argument(slot, arguments)).Of(given[name]));
        yield return ("they give another", form - near.Of(Function));
    }

    /// <summary>An unknown constant of the form is a function of no arguments.</summary>
    private Series Form(Evaluator near, Func<string, Series[], Series> functions) =>
        new Evaluator(leaf => _variables.Contains(leaf.Name) ? near.Leaves(leaf) : functions(leaf.Name, []))
        {
            Functions = functions,
        }.Of(_form);
}
