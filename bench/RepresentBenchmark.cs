using System.Text.Json;
using Prolong.Engine.Differential;
using Prolong.Engine.Elimination;
using Prolong.Engine.Groebner;
using Prolong.Engine.Indices;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Represent;

namespace Prolong.Bench;

/// <summary>
/// Characterising equations, with their proof, beside elimination by Singular's <c>slimgb</c> in the Weyl algebra. Its time
/// depends greatly on whether it eliminates the summands gᵢfᵢ, as Theorem 2.6 suggests, or the fᵢ, as Remark 3.1 does.
/// </summary>
internal sealed class RepresentBenchmark : IBenchmark
{
    private const int PeerSeconds = 15;

    public string Name => "represent";

    public void Run()
    {
        Measurement.Install("singular", "libflint-dev");
        Measurement.Solve(Cyclic(summands: 1, arguments: 1)); // so that no timed run builds the tool
        Console.WriteLine("| Form | Equations | Order | Answer, kB | Seconds | CPU seconds | MB "
            + "| Singular on summands, s | Ratio | Singular on coefficients, s | Ratio |");
        Console.WriteLine("|---|" + string.Concat(Enumerable.Repeat("--:|", 10)));
        Row("Example 3.2", File.ReadAllText("examples/represent-four-summands.plg"), equations: 10);
        Row("5 variables, 3 summands of 3 arguments", Cyclic(summands: 3, arguments: 3), equations: 9);
        Row("5 variables, 5 summands of 2 arguments", Cyclic(summands: 5, arguments: 2), equations: 23);
        Row("5 variables, 4 summands of 3 arguments", Cyclic(summands: 4, arguments: 3), equations: 23);
    }

    /// <summary>z5*f1(z1 + z2, z2 + z3, …) and its first cyclic shifts.</summary>
    private static string Cyclic(int summands, int arguments)
    {
        static string Z(int index) => $"z{index % 5 + 1}";
        var terms = Enumerable.Range(0, summands).Select(i =>
            $"{Z(i + 4)}*f{i + 1}({string.Join(", ", Enumerable.Range(i, arguments).Select(j => $"{Z(j)} + {Z(j + 1)}"))})");
        return $"problem: represent\nindependent: z1..z5\nform: {string.Join(" + ", terms)}\n";
    }

    private static void Row(string name, string problem, int equations)
    {
        var ours = Measurement.Medians(3, () => Measurement.Solve(problem))[0];
        var result = JsonElement.Parse(ours.Output).GetProperty("cases")[0];
        var leaders = result.GetProperty("leaders").EnumerateArray().Select(leader => leader.ToString()).ToHashSet();
        Measurement.Require(result.GetProperty("complete").GetBoolean() && leaders.Count == equations, $"{name}: wrong answer");
        var form = ((RepresentProblem)Problem.Read(problem, new())).Form;
        Console.WriteLine($"| {name} | {equations} | {result.GetProperty("order")} | {ours.Output.Length / 1000} "
            + $"| {ours.Seconds:F2} | {ours.CpuSeconds:F2} | {ours.Megabytes:F0} "
            + $"| {Peer(form, onSummands: true, leaders, ours)} | {Peer(form, onSummands: false, leaders, ours)} |");
    }

    private static string Peer(Form form, bool onSummands, HashSet<string> leaders, Measurement ours)
    {
        var run = Measurement.OfFile(Script(form, onSummands), file =>
            ["sh", "-c", $"timeout {PeerSeconds} Singular -q \"$0\" || echo unfinished", file]);
        if (run.Output.Contains("unfinished", StringComparison.Ordinal))
            return $"over {run.Seconds:F0} | under {ours.Seconds / run.Seconds:F2}";

        // Over the rational functions, only the minimal leaders remain.
        var exponents = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Split(',')[..form.Field.Variables], int.Parse));
        var theirs = IndexSet.Minimal([.. exponents]).Select(orders => new Jet(0, orders).Format("u", form.Field.Independent));
        Measurement.Require(leaders.SetEquals(theirs), "Singular finds other leaders");
        return $"{run.Seconds:F2} | {ours.Seconds / run.Seconds:F2}";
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
