using Prolong.Cli.Reports;

namespace Prolong.Cli.Verification;

internal sealed class PdeChecks(Audit audit, LinearSystem system, bool hasConjugates)
{
    public static void Run(Audit audit)
    {
        if (!audit.Result.Has("basis"))
        {
            audit.Leave("why this case has no basis");
            return;
        }

        var (variables, unknowns) = (audit.Names("independent"), audit.Names("unknowns"));
        string[][] tiers =
            [.. audit.Answer.Items("ranking").Select(tier => tier.EnumerateArray().Select(name => name.ToString()).ToArray())];
        var ranked = tiers.SelectMany(tier => tier).ToHashSet();
        var hasConjugates = !ranked.SetEquals(unknowns);
        if (hasConjugates
            && !ranked.SetEquals(unknowns.SelectMany(name => new[] { name, new Leaf(name, [], IsConjugate: true).Key })))
            throw new InvalidDataException("it ranks other unknowns than the problem has");

        audit.Declare(variables, unknowns);
        var system = new LinearSystem(audit, variables, tiers);
        var checks = new PdeChecks(audit, system, hasConjugates);
        system.CheckBasis();
        audit.Check("its solutions satisfy the equations of the problem", checks.Equations);
        if (audit.File.Has("reduce")) audit.Check("the normal forms are right for this basis", checks.NormalForms);
        if (audit.Result.Has("series")) audit.Check("the series satisfy the equations as far as they reach", checks.Truncations);
        audit.Leave("that the basis follows from the equations: substitution bounds the dimension only from below");
        audit.Leave("the cones, the denominators and the Hilbert series beyond its listed terms");
    }

    private bool[] Conjugations => hasConjugates ? [false, true] : [false];

    private IEnumerable<(string, Series)> Equations(Point point)
    {
        var solution = system.Solution(point);
        return
            from equation in audit.Equations.Index()
            from conjugated in Conjugations
            select ($"not equation {equation.Index + 1}",
                (Series)solution.Residual(system.Equation(equation.Item, point, conjugated)));
    }

    private IEnumerable<(string, Series)> NormalForms(Point point) => system.Solution(point).NormalForms(
        audit.File.Value("reduce", line => line.List(item => system.Equation(item.Equation().Difference, point))),
        system.Read("normalForms", point));

    /// <summary>Only the particular solution, whose initial is 1, takes the terms with no unknown.</summary>
    private IEnumerable<(string, Series)> Truncations(Point point)
    {
        var order = audit.Answer.GetProperty("seriesOrder").GetInt32();
        var (near, unknown) = (system.NearCentre(point, order), new Series([], order));
        var atZero = system.Substituting(_ => unknown, near, point);
        foreach (var series in audit.Result.Items("series"))
        {
            var functions = series.Entries("solution").ToDictionary(entry => entry.Key, entry => near.Of(entry.Value) + unknown);
            var (substituted, initial) = (system.Substituting(name => functions[name], near, point), series.Text("initial"));
            if (substituted.Of(initial) is { Order: >= 0 } start)
                yield return ($"{initial} is not 1 in its own", start.Constant - 1);
            foreach (var equation in audit.Equations)
                yield return ($"not that of {initial}", substituted.Of(equation) - (initial == "1" ? 0 : atZero.Of(equation)));
        }
    }
}
