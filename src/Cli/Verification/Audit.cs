using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

internal enum Verdict
{
    Holds,
    Fails,
    Open,
}

internal sealed record Finding(Verdict Verdict, string Text);

/// <summary>Series that should vanish, each with the words that report it if it does not.</summary>
internal delegate IEnumerable<(string Fault, Series Residual)> Residuals(Point point);

/// <summary>One case of an answer under test, and what has been found about it.</summary>
/// <param name="file">The problem, from which the equations are taken.</param>
/// <param name="answer">The whole answer.</param>
/// <param name="result">The case.</param>
/// <param name="parameters">The names of the parameters.</param>
/// <param name="samples">Values of them in this case; with no parameters, one empty sample.</param>
/// <param name="random">The source of the points.</param>
internal sealed class Audit(
    ProblemFile file, JsonPart answer, JsonPart result, string[] parameters, Point[] samples, Random random)
{
    public const int Points = 2;

    private const int Attempts = 20;

    private string[] _reals = [];
    private string[] _others = [];

    public ProblemFile File => file;

    public JsonPart Answer => answer;

    public JsonPart Result => result;

    public Expression[] Equations { get; } = Array.ConvertAll(file.Body, equation => equation.Difference);

    public List<Finding> Findings { get; } = [];

    public string[] Names(string key) => Array.ConvertAll(file.Names(key), name => name.Text);

    /// <summary>The names beside the parameters that may occur, as <see cref="Point"/> takes them.</summary>
    public void Declare(string[] reals, string[] others) => (_reals, _others) = (reals, others);

    public void Leave(string claim) => Findings.Add(new(Verdict.Open, claim));

    public void Require(string claim, bool holds) => Findings.Add(new(holds ? Verdict.Holds : Verdict.Fails, claim));

    public void Check(string claim, Residuals residuals) => Findings.Add(Test(claim, residuals));

    public Finding Test(string claim, Residuals residuals)
    {
        try
        {
            return Sample(claim, residuals);
        }
        catch (InvalidDataException error)
        {
            return new(Verdict.Fails, $"{claim}: {error.Message}");
        }
        catch (NotSupportedException error)
        {
            return new(Verdict.Open, $"{claim}: {error.Message}");
        }
    }

    /// <summary>A yes or a no, as a residual.</summary>
    public static (string, Series) Unless(bool holds, string fault) => (fault, holds ? 0 : 1);

    private Finding Sample(string claim, Residuals residuals)
    {
        var (passed, poles, roundings) = (0, 0, Value.Roundings);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var point = new Point(random, attempt, [.. parameters, .. _reals], _others);
            foreach (var parameter in parameters) point[parameter] = samples[passed % samples.Length][parameter];
            try
            {
                foreach (var (fault, residual) in residuals(point))
                    if (!residual.IsZero) return new(Verdict.Fails, $"{claim}: {fault}");
                var arithmetic = Value.Roundings == roundings
                    ? "exactly"
                    : $"to {(int)(Value.TrustedBits * Math.Log10(2))} digits";
                if (!point.IsRandom && parameters.Length == 0) return new(Verdict.Holds, $"{claim} ({arithmetic})");
                if (++passed == Points) return new(Verdict.Holds, $"{claim} ({arithmetic}, at {Points} random points)");
            }
            catch (Exception error) when (error is UnfitPointException or DivideByZeroException)
            {
                if (error is DivideByZeroException) poles++;
            }
        }

        return poles + passed == Attempts
            ? new(Verdict.Fails, $"{claim}: a denominator vanishes")
            : new(Verdict.Open, $"{claim}: no point was found to test it at");
    }
}
