using System.Diagnostics;

namespace Prolong.Cli;

/// <summary>
/// Shows on standard error how far a run is, once it has lasted a while: on a terminal as one line that is rewritten,
/// and in a log as a new line now and then.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string ClearLine = "\r\e[K";

    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);

    private readonly bool _isTerminal = !Console.IsErrorRedirected;
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly ManualResetEventSlim _stop = new();
    private readonly Thread _thread;

    public ProgressLine(Func<string> describe)
    {
        _thread = new Thread(() => Show(describe)) { IsBackground = true, Name = "prolong progress" };
        _thread.Start();
    }

    /// <summary>Writes a message that stays, in place of any progress line.</summary>
    public static void Note(string message) => Console.Error.WriteLine(Console.IsErrorRedirected ? message : ClearLine + message);

    public void Dispose()
    {
        _stop.Set();
        _thread.Join();
        _stop.Dispose();
    }

    private void Show(Func<string> describe)
    {
        if (_stop.Wait(Quiet)) return;
        do
        {
            var line = $"[{Stopwatch.GetElapsedTime(_started).TotalSeconds:0} s] {describe()}";
            if (_isTerminal) Console.Error.Write(ClearLine + line[..Math.Min(line.Length, Terminal.Width - 1)]);
            else Console.Error.WriteLine(line);
        }
        while (!_stop.Wait(TimeSpan.FromSeconds(_isTerminal ? 0.2 : 10)));
        if (_isTerminal) Console.Error.Write(ClearLine);
    }
}
