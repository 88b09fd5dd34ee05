using Prolong.Engine.Differential;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Bench.Peers;

/// <summary>
/// Linear systems beside Singular: <c>std</c> for constant coefficients, and else <c>slimgb</c> in the Weyl algebra.
/// The rankings differ, so what must agree is the dimension.
/// </summary>
internal static class LinearSystems
{
    public static Contest[] Contests =>
    [
        new("pde: Katsura 8", [Ours(Katsura(8)), Ours(Katsura(8), "--certify")], [Singular(Katsura(8))]),
        Killing("Kerr, Killing vectors", KillingEquations.Of(mass: 2, spin: 1, charge: 0, valence: 1)),
        Killing("Reissner-Nordström, valence 3", KillingEquations.Of(mass: 2, spin: 0, charge: 1, valence: 3)),
    ];

    private static Contest Killing(string name, string problem) => new($"pde: {name}", [Ours(problem)], [Singular(problem)]);

    private static Entrant Ours(string problem, params string[] options) => Entrant.Prolong(problem, Entrant.Dimension, options);

    // The derivations are ranked above the variables, so this basis is one over the rational functions too.
    private static Entrant Singular(string problem)
    {
        var system = PdeSystem.Read(ProblemFile.Parse(problem), [], []);
        var (field, count) = (system.Space.Field, system.Space.Variables);
        string Term(Jet jet) =>
            string.Concat(jet.Orders.Select((order, i) => order == 0 ? "" : $"D{i}^{order}*")) + $"gen({jet.Unknown + 1})";
        var generators =
            system.Equations.Select(equation => field.Format(equation.Terms.Select(term => (term.Coefficient, Term(term.Jet)))));
        var derivations = string.Join(',', Enumerable.Range(0, count).Select(i => $"D{i}"));
        var (variables, ones) = (string.Join(',', field.Independent), string.Join(',', Enumerable.Repeat(1, count)));
        var weylAlgebra = $$"""
            ring P = 0,({{derivations}},{{variables}}),(a({{ones}}),c,dp({{count}}),dp({{count}}));
            matrix S[{{2 * count}}][{{2 * count}}];
            for (int i = 1; i <= {{count}}; i++) { S[i, i + {{count}}] = -1; }
            def R = nc_algebra(1, S); setring R;
            """;
        var (ring, method) = ConstantCoefficients.Apply(system.Space, system.Equations)
            ? ($"ring R = 0,({derivations}),(dp,c); option(redSB);", "std")
            : (weylAlgebra, "slimgb");
        return Entrant.Singular($"`{method}`", $$"""
            {{ring}}
            module M = {{string.Join(",\n", generators)}};
            module G = {{method}}(M); list leaders; intvec e; int k;
            for (k = 1; k <= ncols(G); k++) { leaders[k] = leadexp(G[k]); }
            ring Symbols = 0,({{derivations}}),(dp,c); module L;
            for (k = 1; k <= size(leaders); k++) { e = leaders[k]; L[k] = monomial(intvec(e[1..{{count}}])) * gen(e[size(e)]); }
            print(vdim(std(L))); quit;
            """);
    }

    /// <summary>Katsura's equations in n + 1 variables, each variable read as a derivation.</summary>
    private static string Katsura(int n)
    {
        static string Derivative(int[] by) => by is [] ? "u" : $"u[{string.Join(',', by.Select(k => $"x{k}"))}]";
        var equations = string.Join('\n', PolynomialSystem.Katsura(n, Derivative));
        return $"problem: pde\nindependent: x0..x{n}\nunknowns: u\n{equations}\n";
    }
}
