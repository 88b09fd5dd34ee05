using System.Text.Json;

namespace Prolong.Bench;

/// <summary>Gröbner bases beside Singular's std, and comprehensive systems beside its cgsdr.</summary>
internal sealed class GroebnerBenchmark : IBenchmark
{
    public string Name => "groebner";

    public void Run() => PolynomialSystem.Compare(
        repeats: 3,
        PolynomialSystem.Katsura(8),
        new("ksw-p3p", "x,y", "a,b,p,q,r", "(1-a)*y^2 - a*x^2 - p*y + a*r*x*y + 1, (1-b)*x^2 - b*y^2 - q*x + b*r*x*y + 1"),
        new("ksw-s5", "x,y,z,w", "a,b,c,d", "a*x^2 + b*y*z + c*z*w, c*w^2 + b*y + z, (x-z)^2 + (y-w)^2, 2*d*x*w - 2*b*y*z"),
        new("suzuki-sato-6-7", "x,y,z", "a,b", "x^6 - a, y^7 - b, x + y - z", IsLex: true));
}

/// <summary>The system that takes Singular about a minute.</summary>
internal sealed class SlowGroebnerBenchmark : IBenchmark
{
    public string Name => "groebner-slow";

    public void Run() => PolynomialSystem.Compare(
        repeats: 1,
        new PolynomialSystem("ksw-s4", "x,y", "a,b,c,d", "x^4 + a*x^3 + b*x^2 + c*x*y + d, 4*x^3 + 3*a*x^2*y + 2*b*x + c + y"));
}

/// <summary>A system as lists that both programs read. The ksw ones are from Kapur, Sun and Wang (2010).</summary>
internal sealed record PolynomialSystem(string Name, string Variables, string Parameters, string Equations, bool IsLex = false)
{
    private static readonly string[] GenericValues = ["5", "-7", "11", "13", "17"];

    private string Ring => $"({Variables}),{(IsLex ? "lp" : "dp")}";

    private string Problem => $"""
        problem: groebner
        variables: {Variables}
        parameters: {Parameters}
        ordering: {(IsLex ? "lex" : "grevlex")}
        {Equations.Replace(',', '\n')}
        """;

    private IEnumerable<string> Assignments =>
        Parameters.Split(',', StringSplitOptions.RemoveEmptyEntries).Zip(GenericValues, (p, value) => $"poly {p} = {value};");

    /// <summary>Prints the leaders of the reduced basis at a generic point.</summary>
    private string AtPoint => $"""
        ring R = 0,{Ring}; option(redSB);
        {string.Concat(Assignments)}
        ideal F = {Equations}; short = 0; print(string(simplify(lead({(IsLex ? "stdfglm" : "std")}(F)), 1))); quit;
        """;

    // cgsdr is fast only with a graded order on the parameters, which the ring's list must be edited to get.
    private string Comprehensive => $"""
        LIB "grobcov.lib"; ring R = (0,{Parameters}),{Ring};
        list L = ringlist(R); L[1][3][1][1] = "dp"; def S = ring(L); setring S;
        ideal F = {Equations}; print(size(cgsdr(F))); quit;
        """;

    public static PolynomialSystem Katsura(int n)
    {
        string U(int k) => Math.Abs(k) > n ? "0" : $"u{Math.Abs(k)}";
        string Sum(Func<int, string> term) => string.Join(" + ", Enumerable.Range(-n, 2 * n + 1).Select(term));
        var equations = Enumerable.Range(0, n).Select(m => $"{Sum(k => $"{U(k)}*{U(m - k)}")} - {U(m)}").Prepend($"{Sum(U)} - 1");
        return new($"katsura-{n}", string.Join(',', Enumerable.Range(0, n + 1).Select(U)), "", string.Join(',', equations));
    }

    public static void Compare(int repeats, params PolynomialSystem[] systems)
    {
        Measurement.Install("singular", "libflint-dev");
        Measurement.Solve(Katsura(2).Problem); // so that no timed run builds the tool
        Console.WriteLine(
            "| System | Cases | Seconds | CPU seconds | MB | Singular | Its seconds | Its CPU seconds | Ratio of seconds |");
        Console.WriteLine("|---|--:|--:|--:|--:|---|--:|--:|--:|");
        foreach (var system in systems) Console.WriteLine(system.Row(repeats));
    }

    private static Measurement Singular(string script) => Measurement.OfFile(script, file => ["Singular", "-q", file]);

    private string Row(int repeats)
    {
        var isPlain = Parameters.Length == 0;
        var runs =
            Measurement.Medians(repeats, () => Measurement.Solve(Problem), () => Singular(isPlain ? AtPoint : Comprehensive));
        var (ours, theirs) = (runs[0], runs[1]);
        var cases = JsonElement.Parse(ours.Output).GetProperty("cases");
        var leaders = cases[0].GetProperty("leaders").EnumerateArray().Select(leader => leader.ToString()).ToHashSet();
        Measurement.Require(
            leaders.SetEquals((isPlain ? theirs : Singular(AtPoint)).Output.Trim().Split(',')), $"{Name}: the leaders differ");
        Measurement.Require(isPlain || int.TryParse(theirs.Output, out _), $"{Name}: cgsdr failed: {theirs.Output}");
        return $"| {Name} | {cases.GetArrayLength()} | {ours.Seconds:F2} | {ours.CpuSeconds:F2} | {ours.Megabytes:F0} "
            + $"| `{(isPlain ? "std" : "cgsdr")}` | {theirs.Seconds:F2} | {theirs.CpuSeconds:F2} "
            + $"| {ours.Seconds / theirs.Seconds:F2} |";
    }
}
