using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>A seed or a node, whose process can be killed and started again. It has a namespace if there is a hub.</summary>
internal sealed class Member
{
    private readonly int _port = Rig.FreePort();
    private readonly int _httpPort = Rig.FreePort();
    private string[] _command = [];
    private Action<string> _log = _ => { };
    private Process? _process;

    public string Host { get; } = PrivateNetwork.IsEntered ? PrivateNetwork.AddHost() : "127.0.0.1";

    public string Address => $"{Host}:{_port}";

    public string Url => $"https://{Host}:{_httpPort}/";

    /// <summary>How often it has had to join again without being restarted.</summary>
    public int Expulsions { get; private set; }

    public void Start(string[] arguments, Action<string> log)
    {
        string[] place = ["--host", Host, "--port", $"{_port}", "--http-port", $"{_httpPort}"];
        (_command, _log) = ([.. PrivateNetwork.Within(Host), "./prolong", .. arguments, .. place], log);
        Restart();
    }

    public void Restart()
    {
        _process = Process.Start(new ProcessStartInfo(_command[0], _command[1..]) { RedirectStandardError = true })!;
        _process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data?.EndsWith("joining again", StringComparison.Ordinal) == true) Expulsions++;
            if (line.Data?.Contains(" finished ") == false) _log($"{Address} {line.Data}");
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
