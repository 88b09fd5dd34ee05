using System.Text.Json;
using Prolong.Engine.Differential;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Bench;

/// <summary>
/// Linear systems beside Singular: <c>std</c> for constant coefficients, and else <c>slimgb</c> in the Weyl algebra.
/// </summary>
internal sealed class PdeBenchmark : IBenchmark
{
    private const int PeerSeconds = 60;

    public string Name => "pde";

    public void Run()
    {
        Measurement.Install("singular");
        Console.WriteLine(
            "| System | Dimension | prolong, s | CPU s | MB | Singular, s | Ratio |\n|---|--:|--:|--:|--:|--:|--:|");
        Row("Katsura 8, probable", Katsura(8), 256, hasPeer: true);
        Row("Katsura 8, proved", Katsura(8), 256, hasPeer: false, "--certify");
        Row("Kerr, Killing vectors", KillingEquations.Of(mass: 2, spin: 1, charge: 0, valence: 1), 2, hasPeer: true);
        Row("Reissner-Nordström, valence 3", KillingEquations.Of(mass: 2, spin: 0, charge: 1, valence: 3), 24, hasPeer: true);
        Row("Kerr, valence 2", KillingEquations.Of(mass: 2, spin: 1, charge: 0, valence: 2), 5, hasPeer: false);
    }

    private static void Row(string name, string problem, int dimension, bool hasPeer, params string[] options)
    {
        var ours = Measurement.Medians(hasPeer ? 3 : 1, () => Measurement.Solve(problem, options))[0];
        var found = JsonElement.Parse(ours.Output).GetProperty("cases")[0].GetProperty("dimension").GetInt32();
        Measurement.Require(found == dimension, $"{name} has dimension {dimension}, not {found}.");
        var comparison = hasPeer ? Compare(name, problem, ours) : "not run | ";
        Console.WriteLine(
            $"| {name} | {dimension} | {ours.Seconds:F2} | {ours.CpuSeconds:F2} | {ours.Megabytes:F0} | {comparison} |");
    }

    private static string Compare(string name, string problem, Measurement ours)
    {
        const int TimedOut = 124;
        var peer = Measurement.OfFile(SingularScript(problem), file =>
            ["sh", "-c", $"timeout {PeerSeconds} Singular -q \"$0\"; test $? = {TimedOut} && echo stopped; true", file]);
        if (peer.Output.Contains("stopped", StringComparison.Ordinal))
            return $"over {PeerSeconds} | under {ours.Seconds / PeerSeconds:F3}";
        Measurement.Require(peer.Output.Trim() == "done", $"Singular failed on {name}: {peer.Output}");
        return $"{peer.Seconds:F2} | {ours.Seconds / peer.Seconds:F3}";
    }

    // The derivations are ranked above the variables, so this basis is one over the rational functions too.
    private static string SingularScript(string problem)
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
            ? ($"ring R = 0,({derivations}),(dp,c);", "option(redSB); module G = std(M);")
            : (weylAlgebra, "module G = slimgb(M);");
        return $"{ring}\nmodule M = {string.Join(",\n", generators)};\n{method}\n\"done\";\nquit;\n";
    }

    /// <summary>Katsura's equations in n + 1 variables, each variable read as a derivation.</summary>
    private static string Katsura(int n)
    {
        var indices = Enumerable.Range(-n, 2 * n + 1).ToArray();
        IEnumerable<string> Products(int m) =>
            indices.Where(i => Math.Abs(m - i) <= n).Select(i => $"u[x{Math.Abs(i)},x{Math.Abs(m - i)}]");
        var quadrics = Enumerable.Range(0, n).Select(m => $"{string.Join(" + ", Products(m))} = u[x{m}]\n");
        return $"problem: pde\nindependent: x0..x{n}\nunknowns: u\n"
            + $"{string.Join(" + ", indices.Select(i => $"u[x{Math.Abs(i)}]"))} = u\n{string.Concat(quadrics)}";
    }
}
