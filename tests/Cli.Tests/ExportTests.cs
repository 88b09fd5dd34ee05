using Prolong.Cli.Formats.Exports;

namespace Prolong.Cli.Tests;

public class ExportTests
{
    // Its names are reserved in one system or another, or are those of the export itself. It has 2·3 = 6 solutions.
    private const string Awkward = "problem: groebner; variables: E, ring, lambda, basis, ring_, γ; "
        + "E^2 = I/3; ring^3 = E/2; lambda = 10^30*ring^2/7; basis = 1/2; ring_ = E; γ = 0";

    [Theory]
    [InlineData("m1", "Dimension(algebra), TestJacobi(StructureConstantsTable(Basis(algebra)))", "12true")]
    [InlineData("lie-extremal", "Dimension(algebra), \" \", SemiSimpleType(algebra)", "8 A2")]
    [InlineData("cr-quartics", "List([algebra1, algebra2, algebra3], Dimension), zero3", "[ 2, 4, 3 ][ 3*a+4 ]")]
    [InlineData("symmetry-oscillator", "Dimension(LieDerivedSubalgebra(algebra)), IsBound(fields)", "8false")]
    [InlineData("sphere", "Length(fields), \" \", Derivative(fields[8][2], w)", "8 2*w")]
    [InlineData(Awkward, "IsZero(PolynomialReducedRemainder(E_^2 - E(4)/3, basis, MonomialGrevlexOrdering()))", "true")]
    public void Gap_confirms(string problem, string question, string expected) =>
        Assert.Equal(
            expected, Peer.Output("gap", ["-q", "-A", "--quitonbreak"], $"{Script(problem, "gap")}Print({question});\n"));

    [Theory]
    [InlineData(Awkward, "vdim(std(basis)); size(std(basis)) == size(basis);", "6\n1")]
    [InlineData("groebner-twisted-cubic", "dim(std(basis)); size(reduce(ideal(y^3 - z^2), std(basis)));", "1\n0")]
    [InlineData("groebner-circle-and-line", "vdim(std(basis1)); zero2[1]; vdim(std(basis4));", "2\n(a)\n0")]
    [InlineData("lie-kdv-quotient", "size(words) == dimension; dimension;", "1\n12")]
    [InlineData("sphere", """
        module span; int k; ideal low = kbase(std(maxideal(3))); module terms = low*gen(1), low*gen(2);
        for (k = 1; k <= size(fields); k++) { span[k] = module(coeffs(module(fields[k]), terms))[1]; }
        size(std(span));
        """, "8")]
    public void Singular_confirms(string problem, string question, string expected) =>
        Assert.Equal(expected, Peer.Output("Singular", ["-q", "-t"], $"{Script(problem, "singular")}{question}\nquit;\n"));

    [Theory]
    [InlineData("m1", "12")]
    [InlineData("symmetry-oscillator", "8")]
    public void SymPy_finds_the_fields_independent_and_closed_as_the_table_says(string problem, string dimension) =>
        Assert.Equal(dimension, SymPy(problem, """
            table = {(i, j): terms for i, j, terms in brackets}
            for j, Y in enumerate(fields, 1):
                for i, X in enumerate(fields[:j - 1], 1):
                    stated = sum((c * fields[k - 1] for k, c in table.get((i, j), [])), 0 * X)
                    difference = Y.jacobian(vars) * X - X.jacobian(vars) * Y - stated
                    assert all(sp.expand(part.rewrite(sp.exp)) == 0 for part in difference), (i, j)
            rows = [{(k, term): c for k, part in enumerate(X) for term, c in sp.expand(part).as_coefficients_dict().items()}
                    for X in fields]
            print(sp.Matrix([[row.get(key, 0) for key in set().union(*rows)] for row in rows]).rank())
            """));

    [Theory]
    [InlineData(Awkward, "print(len(sp.solve(basis, vars)), any(g.has(sp.Float) for g in basis))", "6 False")]
    [InlineData("represent-series", "print(basis[0].subs(u(x, y), y * sp.sin(x)).doit())", "0")]
    [InlineData("pde-conjugate", "print({sp.expand(g.subs(f(x, y), sp.I * (x + sp.I * y)).doit()) for g in basis})", "{0}")]
    public void SymPy_confirms(string problem, string question, string expected) =>
        Assert.Equal(expected, SymPy(problem, question));

    [Theory]
    [InlineData("maple", "basis := [\n  diff(u(x, gamma_), x) - exp(gamma_)*u(x, gamma_)/D_]:")]
    [InlineData("mathematica", "basis = {\n  D[u[x, gamma], x] - Exp[gamma]*u[x, gamma]/D$};")]
    public void Maple_and_Mathematica_get_their_own_spellings(string format, string expected)
    {
        var answer = System.Text.Json.JsonElement.Parse("""
            {"problem": "pde", "independent": ["x", "gamma"], "ranking": [["u"]], "parameters": ["D"],
             "cases": [{"zero": [], "notAllZero": [["D"]], "summary": "", "basis": ["u[x] - exp(gamma)*u/D"]}]}
            """);
        using var script = new StringWriter();
        Export.Write(answer, Dialect.All[format], script);
        Assert.Contains(expected, script.ToString());
    }

    [Theory]
    [InlineData("indices-closure", "sympy", "no algebra and no basis")]
    [InlineData("pde-janet", "gap", "GAP has no unknown functions")]
    [InlineData("represent-series", "singular", "Singular has no unknown functions")]
    public void A_format_with_no_meaning_for_a_kind_is_refused(string example, string format, string reason)
    {
        var outcome = Tool.Prolong("solve", $"examples/{example}.plg", "--format", format);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(reason, outcome.Error);
    }

    private static string SymPy(string problem, string question) =>
        Peer.Output(Peer.Python, ["-"], Script(problem, "sympy") + question);

    private static string Script(string problem, string format)
    {
        using var script = new StringWriter();
        Export.Write(Examples.AnswerTo(problem), Dialect.All[format], script);
        return script.ToString();
    }
}
