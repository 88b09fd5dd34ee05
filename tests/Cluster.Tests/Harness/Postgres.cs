namespace Prolong.Cluster.Tests.Harness;

/// <summary>A throw-away PostgreSQL server on loopback.</summary>
internal sealed class Postgres : IDisposable
{
    private const string Versions = "/usr/lib/postgresql";

    private readonly Scratch _scratch = new();
    private readonly int _port = Ports.Free();
    private readonly string _programs;

    public Postgres()
    {
        if (FindPrograms() is null) Succeed(Repository.PathOf("scripts/install"), "postgresql");
        _programs = FindPrograms()!;
        if (Environment.IsPrivilegedProcess) Succeed("chown", "postgres", _scratch.Folder);
        Run("initdb", "--auth=trust", "--username=prolong", "--no-sync");
        Start();
    }

    public string Url => $"postgresql://prolong@127.0.0.1:{_port}/postgres";

    private string Data => Path.Combine(_scratch.Folder, "data");

    public void Start() => Run(
        "pg_ctl", "start", "--wait", "--timeout=240", $"--log={_scratch.Folder}/log",
        "-o", $"-p {_port} -c listen_addresses=127.0.0.1 -k {_scratch.Folder}");

    /// <summary>Ends the server with no orderly shutdown.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--wait", "--timeout=240", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(Data, "postmaster.pid"))) Crash();
        _scratch.Dispose();
    }

    private static string? FindPrograms() => (Directory.Exists(Versions) ? Directory.GetDirectories(Versions) : [])
        .Select(version => Path.Combine(version, "bin"))
        .Concat(Environment.GetEnvironmentVariable("PATH")!.Split(':'))
        .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));

    private static void Succeed(params string[] command)
    {
        var outcome = Tool.Run(command[0], command[1..]);
        Assert.True(outcome.Status == 0, $"{string.Join(' ', command)}: {outcome.Output}{outcome.Error}");
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private void Run(string program, params string[] arguments) => Succeed(
    [
        .. Environment.IsPrivilegedProcess ? (string[])["setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups"] : [],
        Path.Combine(_programs, program), $"--pgdata={Data}", .. arguments,
    ]);
}
