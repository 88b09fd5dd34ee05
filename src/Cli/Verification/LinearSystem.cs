using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>The differential basis of a case.</summary>
/// <param name="audit">The case.</param>
/// <param name="variables">The independent variables.</param>
/// <param name="tiers">The unknowns and their conjugates, in the blocks of the ranking, from the highest down.</param>
internal sealed class LinearSystem(Audit audit, string[] variables, string[][] tiers)
{
    private readonly string[] _unknowns = [.. tiers.SelectMany(tier => tier)];

    public void CheckBasis()
    {
        audit.Check("the basis is reduced and has no hidden consequence, with the stated leaders", point =>
            Solution(point).Compatibility(Read("leaders", point), skipsCoprime: false));
        audit.Check("the stated numbers count its parametric derivatives", point =>
        {
            var leaders = Read("leaders", point).SelectMany(leader => leader.Jets).ToLookup(jet => jet.Unknown, jet => jet.By);
            return Staircase.Counts(audit.Result, [.. _unknowns.Select(unknown => leaders[unknown].ToArray())], variables.Length);
        });
    }

    public FormalSolution Solution(Point point) => new(Read("basis", point), Compare, point);

    public LinearEquation[] Read(string field, Point point) =>
        Array.ConvertAll(audit.Result.Texts(field), text => Equation(Evaluator.Parse(text), point));

    /// <summary>Each jet becomes a further variable of the series, which then needs one more order.</summary>
    public LinearEquation Equation(Expression expression, Point point, bool conjugated = false) => new(order =>
    {
        OrderedDictionary<Jet, Series> jets = [];
        var expansion = WithUnknowns(point.Taylor(variables, order + 1), point, jet =>
            jets.TryGetValue(jet, out var mark) ? mark : jets[jet] = Series.Variable(variables.Length + jets.Count, order + 1));
        return
            from term in expansion.Of(expression, conjugated).Terms
            let powers = term.Monomial.Keep(variable => variable < variables.Length)
            where powers.Degree <= order && !term.Value.IsZero
            let mark = term.Monomial.Without(powers)
            select (mark.IsOne ? (Jet?)null : jets.GetAt(mark[0].Variable - variables.Length).Key, powers, term.Value);
    });

    /// <summary>Puts given series in the place of the unknowns.</summary>
    public Evaluator Substituting(Func<string, Series> functions, Evaluator near, Point point) => WithUnknowns(near, point, jet =>
        jet.By.Powers().SelectMany(power => Enumerable.Repeat(power.Variable, power.Exponent))
            .Aggregate(functions(jet.Unknown), (function, variable) => function.Derivative(variable)));

    /// <summary>Expansions about the <c>point</c> of the case, to the order of its series.</summary>
    public Evaluator NearCentre(Point point, int order)
    {
        foreach (var (name, coordinate) in variables.Zip(audit.Result.Texts("point")))
            point[name] = point.Values.Of(coordinate).Constant;
        return point.Taylor(variables, order);
    }

    private Evaluator WithUnknowns(Evaluator scalars, Point point, Func<Jet, Series> jets) => new(leaf =>
        variables.Contains(point.KeyOf(leaf)) || !_unknowns.Contains(leaf.Name) ? scalars.Leaves(leaf)
        : _unknowns.Contains(leaf.Function) ? jets(Jet.Of(leaf, variables))
        : throw new InvalidDataException($"the answer does not rank {leaf.Function}"));

    private int Compare(Jet x, Jet y)
    {
        (int, int, int) Rank(Jet jet) =>
            (-Array.FindIndex(tiers, tier => tier.Contains(jet.Unknown)), jet.By.Degree, -Array.IndexOf(_unknowns, jet.Unknown));
        return Rank(x).CompareTo(Rank(y)) is not 0 and var sign
            ? sign
            : Staircase.Grevlex(x.By, y.By, Enumerable.Range(0, variables.Length));
    }
}
