using System.Collections.Concurrent;
using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>A seed or a node, whose process can be killed and started again.</summary>
internal sealed class Member(int port, string[] arguments, ConcurrentQueue<string> log)
{
    private const string Build = "artifacts/launcher/current/prolong.dll";

    private Process? _process;

    public string Address => $"127.0.0.1:{port}";

    /// <summary>In a <see cref="PrivateNetwork"/> each member is a user of its own, by which its packets are known.</summary>
    public int User => 100_000 + port;

    public void Start()
    {
        string[] command = PrivateNetwork.IsEntered
            ? ["setpriv", $"--reuid={User}", $"--regid={User}", "--clear-groups", "dotnet", Build]
            : ["./prolong"];
        string[] rest = [.. command[1..], .. arguments, "--port", $"{port}"];
        _process = Process.Start(new ProcessStartInfo(command[0], rest) { RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data?.Contains(" finished ") == false) log.Enqueue($"{Address} {line.Data}");
        };
        _process.BeginErrorReadLine();
    }

    public void Signal(string name) => Rig.Run("bash", "-c", $"kill -{name} {_process!.Id}");

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }
}
