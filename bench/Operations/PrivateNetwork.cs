using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>A network namespace that has only loopback, so that routes can be cut with no effect on the machine.</summary>
internal static class PrivateNetwork
{
    private const string Outside = "PROLONG_BENCH_OUTSIDE";

    public static bool IsEntered => Environment.GetEnvironmentVariable(Outside) is { } outside && outside != Current;

    private static string? Current => new FileInfo("/proc/self/ns/net").LinkTarget;

    /// <summary>Runs a benchmark again, in a new namespace, and passes on its report without the heading.</summary>
    public static void Enter(string benchmark)
    {
        Measurement.Install("iproute2");
        string[] command = ["--net", "dotnet", typeof(PrivateNetwork).Assembly.Location, benchmark];
        ProcessStartInfo start = new("unshare", command) { Environment = { [Outside] = Current }, RedirectStandardOutput = true };
        using var inner = Process.Start(start)!;
        Console.Write(inner.StandardOutput.ReadToEnd().Replace($"\n## {benchmark}\n\n", ""));
        inner.WaitForExit();
        Measurement.Require(inner.ExitCode == 0, "The benchmark failed in its network namespace.");
    }

    /// <summary>Local delivery is the first rule by default, and must come after those that cut.</summary>
    public static void SetUp()
    {
        Ip("link set lo up");
        Ip("rule add pref 100 lookup local");
        Ip("rule del pref 0");
    }

    /// <summary>Drops all that a member sends, acknowledgements too, so that its connections stall in both directions.</summary>
    public static void Cut(Member member) => Ip($"rule add pref 1 uidrange {member.User}-{member.User} blackhole");

    public static void Heal() => Ip("rule del pref 1");

    private static void Ip(string arguments)
    {
        Measurement.Require(IsEntered, "Routes are changed only in the benchmark's own namespace.");
        Rig.Run(["ip", .. arguments.Split(' ')]);
    }
}
