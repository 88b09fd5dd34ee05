using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Prolong.Cli.Formats;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Cli.Commands;

internal static class SolveCommand
{
    public static Command Create()
    {
        Argument<string[]> files = new("FILE")
        {
            Description = "Problem files; - is standard input.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<string> inline = new("-e") { Description = "The problem itself, with ; between its lines.", HelpName = "TEXT" };
        var (format, threads, data) = (CommonOptions.Format(), CommonOptions.Threads(min: 1), CommonOptions.Data());
        var answerOptions = new AnswerOptions();
        Command command = new("solve", "Solve problems on this machine.\nExample: prolong solve -e 'Im w = |z|^2' --format latex")
        {
            files, inline, format, threads, data,
        };
        answerOptions.AddTo(command);
        return command.Running(parsed =>
        {
            var (paths, text) = (parsed.GetValue(files) ?? [], parsed.GetValue(inline));
            if (paths.Length > 0 == text is not null)
            {
                Console.Error.WriteLine("prolong: solve takes either problem files or -e TEXT, as in -e 'Im w = |z|^2'");
                return ExitStatus.BadInput;
            }

            var run = new Run(
                answerOptions.Read(parsed),
                parsed.GetRequiredValue(format),
                new LocalPool(parsed.GetValue(threads)),
                CommonOptions.DataFolder(parsed.GetValue(data)));
            return UntilInterrupted(cancel => text is null
                ? paths.Max(path => Solve(path, ProblemSource.Load, run, cancel))
                : Solve("-e", name => new(name, text.ReplaceLineEndings("\n")), run, cancel));
        });
    }

    /// <summary>One bad file does not stop the others; the exit status is the worst one.</summary>
    private static int Solve(string name, Func<string, ProblemSource> load, Run run, CancellationToken cancel)
    {
        var source = new ProblemSource(name, "");
        try
        {
            source = load(name);
            var answer = Answer(source, run, cancel);
            using var output = Terminal.OpenOutput();
            AnswerFormats.Write(answer, run.Format, output);
            return ExitStatus.Answered;
        }
        catch (InputException error)
        {
            Console.Error.WriteLine(error.Describe(source.Name, source.Text));
            return ExitStatus.BadInput;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var isTracing = Environment.GetEnvironmentVariable("PROLONG_TRACE") is not null;
            Console.Error.WriteLine($"{source.Name}: failed: {(isTracing ? error : error.Message)}");
            return ExitStatus.Failed;
        }
    }

    private static JsonObject Answer(ProblemSource source, Run run, CancellationToken cancel)
    {
        var problem = Problem.Read(source.Text, run.Options);
        using var journal = new SolveJournal(run.DataFolder, source, run.Options);
        var work = new WorkContext(new ResumingPool(run.Pool, journal), cancel);
        using var progress =
            new ProgressLine(() => $"{source.Name}: {work.Phase}, {work.ItemsDone} of {work.ItemsStarted} items");
        var answer = problem.Find(work);
        journal.Discard();
        return answer;
    }

    /// <summary>Ctrl-C cancels the algebra, and waits only a moment for it to notice and save its journal.</summary>
    private static int UntilInterrupted(Func<CancellationToken, int> run)
    {
        var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            cancellation.Cancel();
        });
        var running = AlgebraThread.Run(() => run(cancellation.Token));
        try
        {
            Task.WaitAny([running], cancellation.Token);
            return running.GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            Task.WaitAny([running], TimeSpan.FromMilliseconds(400));
            ProgressLine.Note("prolong: interrupted");
            return ExitStatus.Interrupted;
        }
    }

    private sealed record Run(SolveOptions Options, string Format, LocalPool Pool, string DataFolder);
}
