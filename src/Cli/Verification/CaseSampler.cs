using Prolong.Cli.Reports;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Finds values of the parameters at which given equations hold.</summary>
internal sealed class CaseSampler(string[] parameters, Random random)
{
    private const int Attempts = 30;
    private const int QuickAttempts = 4;

    public string[] Parameters => parameters;

    public static Expression[] Zero(JsonPart result) => Array.ConvertAll(result.Texts("zero"), Evaluator.Parse);

    public static IEnumerable<Expression[]> NotAllZero(JsonPart result) => result.Items("notAllZero")
        .Select(list => list.EnumerateArray().Select(item => Evaluator.Parse(item.ToString())).ToArray());

    public static bool Contains(JsonPart result, Point point) =>
        Vanish(Zero(result), point) && !NotAllZero(result).Any(list => Vanish(list, point));

    /// <summary>Real zeros, as many as some attempts find, and then complex ones if those are allowed.</summary>
    public IEnumerable<Point> Zeros(Expression[] equations, bool areReal) =>
        Enumerable.Range(0, areReal ? Attempts : 2 * Attempts).Select(attempt => Attempt(equations, attempt)).OfType<Point>();

    /// <summary>A real zero, if one is soon found. Many places that a case leaves out have none.</summary>
    public Point? RealZero(Expression[] equations) =>
        Enumerable.Range(0, QuickAttempts).Select(attempt => Attempt(equations, attempt)).OfType<Point>().FirstOrDefault();

    private static bool Vanish(Expression[] polynomials, Point point) =>
        polynomials.All(polynomial => point.Values.Of(polynomial).IsZero);

    /// <summary>
    /// Newton's method is lost among more equations than the codimension, so every other attempt solves only some of them.
    /// </summary>
    private Point? Attempt(Expression[] equations, int attempt)
    {
        var point = new Point(random, attempt, parameters, []);
        var (keys, chosen) = (parameters.ToArray(), equations.ToArray());
        random.Shuffle(keys);
        random.Shuffle(chosen);
        if (attempt >= Attempts)
            foreach (var key in keys) point[key] += point.Draw() * new Value(Gaussian.I);
        try
        {
            point.Solve(attempt % 2 == 0 || chosen.Length == 0 ? chosen : chosen[random.Next(chosen.Length)..], keys);
            return Vanish(equations, point) ? point : null;
        }
        catch (UnfitPointException)
        {
            return null;
        }
    }
}
