namespace Prolong.Bench.Operations;

/// <summary>A PostgreSQL server of the benchmark's own, on loopback.</summary>
internal sealed class Database : IDisposable
{
    private const string Versions = "/usr/lib/postgresql";

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"prolong-bench-{Guid.NewGuid():N}");
    private readonly int _port = Rig.FreePort();

    public Database()
    {
        Control("initdb", "-o", "--auth=trust --username=prolong --no-sync");
        File.AppendAllText($"{_folder}/pg_hba.conf", "host all all 127.0.0.0/8 trust\n");
        Start();
    }

    public string Url => $"postgresql://prolong@127.0.0.1:{_port}/postgres";

    public static void Install()
    {
        if (!Directory.Exists(Versions)) Measurement.Install("postgresql");
    }

    public void Start() =>
        Control("start", $"--log={_folder}/log", "-o", $"-p {_port} -c listen_addresses=127.0.0.1 -k {_folder}");

    public void Crash() => Control("stop", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists($"{_folder}/postmaster.pid")) Crash();
        Directory.Delete(_folder, recursive: true);
    }

    private void Control(params string[] arguments)
    {
        string[] user =
            Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"] : [];
        var program = Directory.GetFiles(Versions, "pg_ctl", SearchOption.AllDirectories)[0];
        Rig.Run([.. user, program, $"--pgdata={_folder}", "--timeout=240", .. arguments]);
    }
}
