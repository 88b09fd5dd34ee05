using Prolong.Engine.Problems;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Engine.Api;

/// <summary>Solves problems in this process. The properties are the flags of <c>prolong solve</c>.</summary>
/// <remarks>A solver holds no state, so several threads may use one at once. It keeps no journal.</remarks>
public sealed class Solver
{
    /// <summary>How many threads compute; by default, one for each processor. The answer does not depend on it.</summary>
    public int Threads
    {
        get;
        init =>
            field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "At least one thread computes.");
    } = Environment.ProcessorCount;

    /// <summary>Whether to find the radical and the simple factors of a finite algebra. By default it does.</summary>
    public bool Structure { get; init; } = true;

    /// <summary>Whether to prove a result that would otherwise be labelled probable.</summary>
    public bool Certify { get; init; }

    /// <summary>Values of the parameters, as in <c>a=1,b=2</c>. With none, the answer covers all values.</summary>
    public string? At { get; init; }

    /// <summary>Solves the text of a problem file, on threads of its own.</summary>
    /// <exception cref="ProblemException">The text is not a problem that can be solved.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before the answer was found.</exception>
    public Task<Answer> SolveAsync(string problem, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var text = problem.ReplaceLineEndings("\n");
        return AlgebraThread.Run(() =>
        {
            try
            {
                cancellationToken.ThrowIfCancellationRequested();
                var work = new WorkContext(new LocalPool(Threads), cancellationToken);
                return new Answer(Problem.Read(text, new(Structure, ShowSteps: false, Certify, At)).Solve(work));
            }
            catch (InputException error)
            {
                throw new ProblemException(error, text);
            }
        });
    }
}
