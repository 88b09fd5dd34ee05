using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>
/// A network namespace for each member, joined by a veth pair to a hub, where the client and the database are. The hub is a
/// namespace too, with no link to the machine's network. Every address is one of loopback, routed by <c>route_localnet</c>.
/// </summary>
internal static class PrivateNetwork
{
    private const string Outside = "PROLONG_BENCH_OUTSIDE";
    private const string Hub = "127.0.0.1";
    private const string Members = "127.0.1";
    private const string Routing = "echo 1 | tee /proc/sys/net/ipv4/{ip_forward,conf/all/route_localnet}";

    // The namespaces of processes and of mounts are what make everything vanish when the first process dies.
    private static readonly string[] Unshare = ["unshare", "--net", "--ipc", "--pid", "--mount-proc", "--kill-child"];

    private static int _members;

    public static bool IsEntered => Environment.GetEnvironmentVariable(Outside) is { } outside && outside != Current;

    private static string? Current => new FileInfo("/proc/self/ns/net").LinkTarget;

    /// <summary>It takes root, and a container may refuse even root.</summary>
    public static bool IsPossible() =>
        IsEntered || Rig.Run(["sh", "-c", "\"$@\" && echo yes || true", "sh", .. Unshare, "bash", "-c", Routing]).Contains("yes");

    /// <summary>Runs a benchmark again, in a new hub, and passes on its report without the heading.</summary>
    public static void Enter(string benchmark)
    {
        Measurement.Install("iproute2");
        string[] init = ["bash", "-c", "\"$@\"; exit", "init", "dotnet", typeof(PrivateNetwork).Assembly.Location, benchmark];
        using var inner = Process.Start(new ProcessStartInfo("setpriv", ["--pdeathsig=KILL", .. Unshare, .. init])
        {
            Environment = { [Outside] = Current },
            RedirectStandardOutput = true,
        })!;
        Console.Write(inner.StandardOutput.ReadToEnd().Replace($"\n## {benchmark}\n\n", ""));
        inner.WaitForExit();
        Measurement.Require(inner.ExitCode == 0, "The benchmark failed in its network namespaces.");
    }

    /// <summary>The names of namespaces are files in /run, so the hub gets a /run of its own.</summary>
    public static void SetUp() => Script($"mount -t tmpfs none /run; {Loopback(Hub)}");

    /// <summary>Makes a member's namespace. Its address is also its name, and that of the hub's link to it.</summary>
    public static string AddHost()
    {
        var host = $"{Members}.{++_members}";
        Script($"""
            ip netns add {host}
            ip link add name {host} up type veth peer name hub netns {host}
            ip route add {host} dev {host} src {Hub}
            ip netns exec {host} bash -ec '
              {Loopback(host)}
              ip link set hub up
              ip route add {Hub} dev hub src {host}
              ip route add {Members}.0/24 via {Hub} src {host}'
            """);
        return host;
    }

    public static string[] Within(string host) => IsEntered ? ["ip", "netns", "exec", host] : [];

    /// <summary>The hub silently drops all between the two sides. Both still reach the client and the database.</summary>
    public static void Split(IEnumerable<Member> side, IEnumerable<Member> others) =>
        Script(string.Join('\n', side.SelectMany(_ => others, (one, other) => Drop(one.Host, other.Host))));

    /// <summary>As if the member's cable were pulled.</summary>
    public static void Unplug(Member member) => Script(Drop(member.Host, "all"));

    public static void Heal() => Script("ip rule flush priority 1");

    private static string Drop(string one, string other) =>
        $"ip rule add priority 1 from {one} to {other} blackhole; ip rule add priority 1 from {other} to {one} blackhole";

    /// <summary>Only one address of 127/8 stays local, and the rule that delivers to it comes after the cuts.</summary>
    private static string Loopback(string address) =>
        $"{Routing}; ip link set lo up; ip address flush dev lo; ip address add {address}/32 dev lo; "
        + "ip rule add priority 2 lookup local; ip rule delete priority 0";

    private static void Script(string commands)
    {
        Measurement.Require(IsEntered, "The network is changed only in the benchmark's own namespaces.");
        Rig.Run("bash", "-ec", commands);
    }
}
