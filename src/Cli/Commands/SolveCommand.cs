using System.CommandLine;
using System.Runtime.InteropServices;
using Prolong.Cli.Formats;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create()
    {
        Argument<string[]> files = new("FILE") { Description = "Problem files; - is standard input.", Arity = ArgumentArity.OneOrMore };
        var (format, threads, answerOptions) = (CommonOptions.Format(), CommonOptions.Threads(min: 1), new AnswerOptions());
        Command command = new("solve", "Solve problems on this machine.\nExample: prolong solve examples/m1.plg") { files, format, threads };
        answerOptions.AddTo(command);
        command.SetAction(parsed =>
        {
            var pool = new LocalPool(parsed.GetValue(threads));
            return UntilInterrupted(cancel => parsed.GetRequiredValue(files)
                .Max(path => Solve(path, answerOptions.Read(parsed), parsed.GetRequiredValue(format), new WorkContext(pool, cancel))));
        });
        return command;
    }

    /// <summary>One bad file does not stop the others; the exit status is the worst one.</summary>
    private static int Solve(string path, SolveOptions options, string format, WorkContext work)
    {
        var source = new ProblemSource(path, "");
        try
        {
            source = ProblemSource.Load(path);
            var problem = Problem.Read(source.Text, options);
            byte[] answer;
            using (new ProgressLine(() => $"{source.Name}: {work.Phase}, {work.ItemsDone} of {work.ItemsStarted} items"))
                answer = problem.Solve(work);
            using var output = Terminal.OpenOutput();
            AnswerFormats.Write(answer, format, output);
            return ExitStatus.Answered;
        }
        catch (InputException error)
        {
            Console.Error.WriteLine(error.Describe(source.Name, source.Text));
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Console.Error.WriteLine($"{source.Name}: failed: {(Environment.GetEnvironmentVariable("PROLONG_TRACE") is null ? error.Message : error)}");
            return ExitStatus.Failed;
        }
    }

    /// <summary>Runs algebra on a thread with a deep stack. Ctrl-C cancels it, and waits only a moment for it to notice.</summary>
    private static int UntilInterrupted(Func<CancellationToken, int> run)
    {
        var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            cancellation.Cancel();
        });
        var status = ExitStatus.Interrupted;
        var thread = new Thread(
            () =>
            {
                try
                {
                    status = run(cancellation.Token);
                }
                catch (OperationCanceledException)
                {
                    Console.Error.WriteLine("prolong: interrupted");
                }
            },
            LocalPool.StackBytes)
        { IsBackground = true };
        thread.Start();
        while (!thread.Join(TimeSpan.FromMilliseconds(100)) && !cancellation.IsCancellationRequested)
        {
        }

        thread.Join(TimeSpan.FromMilliseconds(300));
        return status;
    }
}
