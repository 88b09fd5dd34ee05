using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>By their numbers on Linux.</summary>
internal enum Signal { Terminate = 15, Continue = 18, Stop = 19 }

/// <summary>A real prolong process that runs beside the test.</summary>
internal sealed class Daemon : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Task<string> _output;

    public Daemon(params string[] arguments) : this(arguments, environment: null)
    {
    }

    public Daemon(string[] arguments, Dictionary<string, string>? environment)
    {
        // With SIGXFSZ ignored, a write beyond a limit on file size fails as one to a full disk does.
        _process = Tool.Start("bash", ["-c", "trap '' XFSZ; exec \"$0\" \"$@\"", Tool.Launcher, .. arguments], environment);
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data is null ? "" : line.Data + "\n");
        _process.BeginErrorReadLine();
        _output = _process.StandardOutput.ReadToEndAsync();
    }

    /// <summary>Its <c>HOST:PORT</c>, if it is a member of a cluster.</summary>
    public string Address { get; init; } = "";

    public string Log => string.Concat(_log);

    public bool HasExited => _process.HasExited;

    /// <summary>
    /// Lets processes run only in short slices until a condition holds, and leaves them stopped. So a fault lands in the
    /// middle of a job however fast the machine is.
    /// </summary>
    public static void Throttle(Daemon[] daemons, Func<bool> until) => Wait.Until(() =>
    {
        foreach (var daemon in daemons) daemon.Send(Signal.Continue);
        Thread.Sleep(20);
        foreach (var daemon in daemons) daemon.Send(Signal.Stop);
        return until();
    });

    public void Send(Signal signal) => Assert.True(Kill(_process.Id, signal) == 0, $"It has ended:\n{Log}");

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void LimitFileSize(string bytes) =>
        Assert.Equal(0, Tool.Run("prlimit", ["--pid", $"{_process.Id}", $"--fsize={bytes}:"]).Status);

    public void AwaitLog(string text) => Wait.Until(
        () =>
        {
            var hasExited = HasExited;
            if (hasExited) _process.WaitForExit();
            Assert.True(!hasExited || Log.Contains(text), $"It ended without saying '{text}':\n{Log}");
            return Log.Contains(text);
        },
        $"the log says '{text}'");

    public Outcome AwaitExit()
    {
        Wait.For(_process.WaitForExitAsync());
        return new(_process.ExitCode, Wait.For(_output), Log);
    }

    public void Dispose()
    {
        Kill();
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"--- {string.Join(' ', _process.StartInfo.ArgumentList.Skip(3))}\n{Log}");
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, Signal signal);
}
