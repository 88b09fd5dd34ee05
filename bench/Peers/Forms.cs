using Prolong.Engine.Differential;
using Prolong.Engine.Elimination;
using Prolong.Engine.Groebner;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Represent;

namespace Prolong.Bench.Peers;

/// <summary>
/// Characterising equations, with their proof, beside elimination by Singular's <c>slimgb</c> in the Weyl algebra. Its time
/// depends greatly on whether it eliminates the summands gᵢfᵢ, as Theorem 2.6 suggests, or the fᵢ, as Remark 3.1 does.
/// </summary>
internal static class Forms
{
    public static Contest[] Contests =>
    [
        Of("Example 3.2", File.ReadAllText("examples/represent-four-summands.plg"), onSummands: [true, false]),
        Of("3 summands of 3 arguments", Cyclic(summands: 3, arguments: 3), onSummands: [true, false]),
        Of("5 summands of 2 arguments", Cyclic(summands: 5, arguments: 2), onSummands: [false]), // the other way is far too slow
    ];

    /// <summary>z5*f1(z1 + z2, z2 + z3, …) and its first cyclic shifts.</summary>
    public static string Cyclic(int summands, int arguments)
    {
        static string Z(int index) => $"z{index % 5 + 1}";
        var terms = Enumerable.Range(0, summands).Select(i =>
            $"{Z(i + 4)}*f{i + 1}({string.Join(", ", Enumerable.Range(i, arguments).Select(j => $"{Z(j)} + {Z(j + 1)}"))})");
        return $"problem: represent\nindependent: z1..z5\nform: {string.Join(" + ", terms)}\n";
    }

    private static Contest Of(string name, string problem, bool[] onSummands)
    {
        var form = ((RepresentProblem)Problem.Read(problem, new())).Form;
        var ours = Entrant.Prolong(problem, result => result.GetProperty("complete").GetBoolean() ? Entrant.Leaders(result) : "");
        return new($"represent: {name}", [ours], Array.ConvertAll(onSummands, way =>
            Entrant.Singular(way ? "on summands" : "on coefficients", Script(form, way), output => Leaders(form, output))));
    }

    /// <summary>Over the rational functions, only the minimal leaders remain.</summary>
    private static string Leaders(Form form, string output)
    {
        var (variables, names) = (form.Field.Variables, form.Field.Independent);
        var exponents = Entrant.Lines(output).Select(line => Array.ConvertAll(line.Split(',')[..variables], int.Parse));
        return Entrant.Set(IndexSet.Minimal([.. exponents]).Select(orders => new Jet(0, orders).Format("u", names)));
    }

    private static string Script(Form form, bool onSummands)
    {
        var (field, n, k) = (form.Field, form.Field.Variables, form.Summands.Length);
        var space = new JetSpace(field, TermOrder.Elimination(n, k + 1));
        LinearForm Quotient(int i) => space.Form((space.Jet(i), field.Inverse(form.Summands[i].Factor)));
        LinearForm[] system = !onSummands ? [.. form.Constancy(space), form.SumLess(RationalFunction.One, space)] :
        [
            .. form.Summands.SelectMany((summand, i) =>
                summand.Frame.Fibres.Select(fibre => Frame.Along(fibre, Quotient(i), space))),
            space.Form(Enumerable.Range(0, k + 1).Select(i =>
                (space.Jet(i), i < k ? RationalFunction.One : -RationalFunction.One))),
        ];
        static string Term(Jet jet) =>
            (jet.Order == 0 ? "" : $"D({Array.IndexOf(jet.Orders, 1) + 1})*") + $"gen({jet.Unknown + 1})";
        string Vector(LinearForm equation) => field.Format(
            space.WithoutDenominators(space.Monic(equation)).Terms.Select(term => (term.Coefficient, Term(term.Jet))));
        return $$"""
            ring P = 0, (D(1..{{n}}), {{string.Join(", ", field.Independent)}}), (c, dp({{n}}), dp({{n}}));
            matrix S[{{2 * n}}][{{2 * n}}]; int i;
            for (i = 1; i <= {{n}}; i++) { S[i, i + {{n}}] = -1; }
            def W = nc_algebra(1, S); setring W;
            module M = {{string.Join(", ", system.Select(Vector))}};
            module G = slimgb(M);
            for (i = 1; i <= ncols(G); i++) { if (leadexp(G[i])[{{2 * n + 1}}] == {{k + 1}}) { print(string(leadexp(G[i]))); } }
            quit;
            """;
    }
}
