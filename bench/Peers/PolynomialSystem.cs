namespace Prolong.Bench.Peers;

/// <summary>A system as lists that both programs read. The ksw ones are from Kapur, Sun and Wang (2010).</summary>
internal sealed record PolynomialSystem(string Name, string Variables, string Parameters, string Equations, bool IsLex = false)
{
    public static PolynomialSystem[] All =>
    [
        Katsura(8),
        new("ksw-p3p", "x,y", "a,b,p,q,r", "(1-a)*y^2 - a*x^2 - p*y + a*r*x*y + 1, (1-b)*x^2 - b*y^2 - q*x + b*r*x*y + 1"),
        new("ksw-s5", "x,y,z,w", "a,b,c,d", "a*x^2 + b*y*z + c*z*w, c*w^2 + b*y + z, (x-z)^2 + (y-w)^2, 2*d*x*w - 2*b*y*z"),
        new("suzuki-sato-6-7", "x,y,z", "a,b", "x^6 - a, y^7 - b, x + y - z", IsLex: true),
        new("ksw-s4", "x,y", "a,b,c,d", "x^4 + a*x^3 + b*x^2 + c*x*y + d, 4*x^3 + 3*a*x^2*y + 2*b*x + c + y"),
    ];

    /// <summary>The two must agree on the leaders of the generic case.</summary>
    public Contest Contest => Parameters.Length == 0
        ? new($"groebner: {Name}", [Ours(), Ours("--certify")], [Singular("`std`", Plain)])
        : new($"groebner: {Name}", [Ours()], [Singular("`cgsdr`", Comprehensive)]);

    private string Ring => $"({Variables}),{(IsLex ? "lp" : "dp")}";

    public string Problem => $"""
        problem: groebner
        variables: {Variables}
        parameters: {Parameters}
        ordering: {(IsLex ? "lex" : "grevlex")}
        {Equations.Replace(',', '\n')}
        """;

    private string Plain => $"ring R = 0,{Ring}; option(redSB); ideal F = {Equations}; ideal G = std(F);";

    // cgsdr is fast only with a graded order on the parameters, which the ring's list must be edited to get.
    private string Comprehensive => $$"""
        LIB "grobcov.lib"; ring R = (0,{{Parameters}}),{{Ring}};
        list L = ringlist(R); L[1][3][1][1] = "dp"; def S = ring(L); setring S;
        ideal F = {{Equations}}; list cases = cgsdr(F); ideal G;
        for (int k = 1; k <= size(cases); k++) { if (size(cases[k][1]) == 0) { G = cases[k][3]; } }
        """;

    /// <summary>Katsura's equations in the unknowns 0 to n, given how to write the product of none, one or two of them.</summary>
    public static IEnumerable<string> Katsura(int n, Func<int[], string> product)
    {
        var indices = Enumerable.Range(-n, 2 * n + 1);
        string Quadric(int m) => string.Join(
            " + ", indices.Where(k => Math.Abs(m - k) <= n).Select(k => product([Math.Abs(k), Math.Abs(m - k)])));
        return Enumerable.Range(0, n).Select(m => $"{Quadric(m)} - {product([m])}")
            .Prepend($"{string.Join(" + ", indices.Select(k => product([Math.Abs(k)])))} - {product([])}");
    }

    /// <summary>
    /// The orthogonal representations in the plane of every graph on n vertices: the ends of an edge are orthogonal. An edge is
    /// there if its parameter is not zero.
    /// </summary>
    public static PolynomialSystem OrthogonalRepresentations(int n)
    {
        var vertices = Enumerable.Range(1, n);
        (int I, int J)[] edges = [.. from i in vertices from j in vertices where i < j select (i, j)];
        return new(
            $"orthogonal representations of all graphs on {n} vertices",
            string.Join(',', "xy".SelectMany(letter => vertices.Select(i => $"{letter}{i}"))),
            string.Join(',', edges.Select(edge => $"a{edge.I}{edge.J}")),
            string.Join(',', edges.Select(edge => $"a{edge.I}{edge.J}*(x{edge.I}*x{edge.J} + y{edge.I}*y{edge.J})")));
    }

    private static PolynomialSystem Katsura(int n) => new(
        $"katsura-{n}",
        string.Join(',', Enumerable.Range(0, n + 1).Select(k => $"u{k}")),
        "",
        string.Join(',', Katsura(n, factors => string.Join('*', factors.Select(k => $"u{k}").DefaultIfEmpty("1")))));

    private Entrant Ours(params string[] options) => Entrant.Prolong(Problem, Entrant.Leaders, options);

    private static Entrant Singular(string call, string basis) => Entrant.Singular(
        call,
        $"{basis}\nshort = 0; for (int i = 1; i <= ncols(G); i++) {{ print(leadmonom(G[i])); }} quit;\n",
        output => Entrant.Set(Entrant.Lines(output)));
}
