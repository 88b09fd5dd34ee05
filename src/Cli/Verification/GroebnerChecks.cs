using Prolong.Cli.Reports;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

internal sealed class GroebnerChecks
{
    private readonly Audit _audit;
    private readonly string[] _variables;
    private readonly List<int[]> _blocks = [];

    private GroebnerChecks(Audit audit)
    {
        (_audit, _variables) = (audit, audit.Names("variables"));
        audit.Declare(_variables, []);
        var written = audit.File.Has("ordering")
            ? audit.File.Value("ordering", line => line.List(item => item.Expression()))
            : [];
        var blocks = written is [] or [Name]
            ? [(audit.File.Choice("ordering", "grevlex", "lex"), _variables.Length)]
            : written.Cast<Call>().Select(block => (block.Function, block.Arguments.Length));
        foreach (var (kind, size) in blocks)
            _blocks.AddRange(Enumerable.Range(_blocks.Sum(block => block.Length), size).Chunk(kind == "lex" ? 1 : size));
    }

    public static void Run(Audit audit)
    {
        var checks = new GroebnerChecks(audit);
        audit.Check("the basis is a reduced Gröbner basis, with the stated leaders", point =>
            checks.Solution(point).Compatibility(checks.Read("leaders", point), skipsCoprime: true));
        audit.Check("the polynomials of the problem lie in its ideal", checks.Membership);
        if (audit.File.Has("reduce")) audit.Check("the normal forms are right for this basis", checks.NormalForms);
        audit.Leave("that the basis lies in the ideal of the problem, which would take the cofactors");
    }

    private IEnumerable<(string, Series)> Membership(Point point)
    {
        var solution = Solution(point);
        return _audit.Equations.Select(
            (polynomial, i) => ($"not number {i + 1}", (Series)solution.Residual(Symbol(polynomial, point))));
    }

    private IEnumerable<(string, Series)> NormalForms(Point point) => Solution(point).NormalForms(
        _audit.File.Value("reduce", line => line.List(item => Symbol(item.Expression(), point))), Read("normalForms", point));

    private FormalSolution Solution(Point point) => new(Read("basis", point), Compare, point);

    private int Compare(Jet x, Jet y) =>
        _blocks.Select(block => Staircase.Grevlex(x.By, y.By, block)).FirstOrDefault(sign => sign != 0);

    private LinearEquation[] Read(string field, Point point) =>
        Array.ConvertAll(_audit.Result.Texts(field), text => Symbol(Evaluator.Parse(text), point));

    private LinearEquation Symbol(Expression polynomial, Point point)
    {
        (Jet?, Monomial, Value)[] terms = [.. point.AtOrigin(_variables).Of(polynomial).Terms.Where(term => !term.Value.IsZero)
            .Select(term => ((Jet?)new Jet("", term.Monomial), Monomial.One, term.Value))];
        return new(_ => terms);
    }
}
