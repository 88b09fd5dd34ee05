using System.CommandLine;
using Prolong.Cli.Client;
using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Protocol;

namespace Prolong.Cli.Commands;

internal static class SubmitCommand
{
    public static Command Create()
    {
        Argument<string[]> paths = new("FILE")
        {
            Description = "Problem files, or folders of .plg files; - is standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var (format, wait, answerOptions) = (CommonOptions.Format(), ClientCommand.Wait(), new AnswerOptions());
        Command command = new("submit", "Give problems to a cluster, and print their job ids.") { paths, format };
        answerOptions.AddTo(command);
        return command.Asking(
            (parsed, client) => Run(
                client,
                parsed.GetRequiredValue(paths),
                answerOptions.Read(parsed),
                parsed.GetValue(wait) ? parsed.GetValue(format) : null),
            wait).WithExample("submit examples/m1.plg --wait");
    }

    /// <summary>
    /// Submits everything first, so that the jobs run side by side. With a format, it then prints the answers in order.
    /// </summary>
    private static int Run(SeedClient client, string[] paths, SolveOptions options, string? format)
    {
        var worst = ExitStatus.Answered;
        List<(string Name, JobStatus Status)> jobs = [];
        foreach (var path in paths.SelectMany(ProblemSource.Expand))
        {
            var source = new ProblemSource(path, "");
            try
            {
                if (Directory.Exists(path)) throw new InputException("this folder holds no .plg file");
                source = ProblemSource.Load(path);
                jobs.Add((source.Name, client.Submit(source, options)));
                if (format is null) Console.WriteLine(jobs[^1].Status.Id);
            }
            catch (InputException error)
            {
                Console.Error.WriteLine(error.Describe(source.Name, source.Text));
                worst = ExitStatus.BadInput;
            }
        }

        if (format is null) return worst;
        foreach (var (name, status) in jobs)
            worst = Math.Max(worst, JobOutput.Print(client, JobOutput.Await(client, status, name), name, format));
        return worst;
    }
}
