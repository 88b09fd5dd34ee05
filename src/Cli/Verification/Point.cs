using Prolong.Engine.Arithmetic;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>
/// Values for the leaves of expressions. One that has not been set is drawn at random when it is first asked for.
/// </summary>
/// <param name="random">The source of the draws.</param>
/// <param name="attempt">How many points were tried before, which decides how far from 0 this one may lie.</param>
/// <param name="reals">The names that are their own conjugates.</param>
/// <param name="others">The names whose conjugates and derivatives are leaves of their own.</param>
internal sealed class Point(Random random, int attempt, string[] reals, string[] others)
{
    private const int Choices = 1 << 24;
    private const int MostNewtonSteps = 40;
    private static readonly int[] Ranges = [16, 64, 4, 256, 1]; // in sixteenths

    private readonly Dictionary<string, Value> _values = [];

    /// <summary>Whether anything has been drawn.</summary>
    public bool IsRandom { get; private set; }

    /// <summary>The values of expressions here.</summary>
    public Evaluator Values => Taylor([], 0);

    public Value this[string key]
    {
        get => _values.TryGetValue(key, out var value) ? value : _values[key] = Draw();
        set => _values[key] = value;
    }

    /// <summary>A positive number, since the arguments of roots and logarithms are taken to be positive.</summary>
    public Value Draw()
    {
        IsRandom = true;
        return new(Rational.FromFraction((long)random.Next(1, Choices) * Ranges[attempt % Ranges.Length], 16L * Choices));
    }

    public int Below(int bound) => random.Next(bound);

    public string KeyOf(Leaf leaf) =>
        leaf.By.Length == 0 && reals.Contains(leaf.Name) ? leaf.Name
        : others.Contains(leaf.Name) && leaf.By.All(reals.Contains) ? leaf.Key
        : throw new InvalidDataException($"the problem and the answer do not both declare {leaf.Key}");

    /// <summary>Taylor series about this point, in which variable k is the displacement of the k-th key.</summary>
    public Evaluator Taylor(string[] keys, int order) =>
        With(keys.Index().ToDictionary(entry => entry.Item, entry => this[entry.Item] + Series.Variable(entry.Index, order)));

    /// <summary>Moves some keys to 0, and expands about there. By default it multiplies out polynomials.</summary>
    public Evaluator AtOrigin(string[] keys, int order = Series.Whole) =>
        With(keys.Index().ToDictionary(entry => entry.Item, entry => Series.Variable(entry.Index, order)));

    /// <summary>Series for some keys, and this point's values for the rest.</summary>
    public Evaluator With(Dictionary<string, Series> given) =>
        new(leaf => KeyOf(leaf) is var key && given.TryGetValue(key, out var series) ? series : this[key]);

    /// <summary>
    /// Moves onto the zeros of some equations by Newton's method, changing the earliest of the keys that will do. Where the
    /// equations are linear in those, one after another, the point stays exact.
    /// </summary>
    /// <exception cref="UnfitPointException">The method did not converge from here.</exception>
    public void Solve(Expression[] equations, string[] keys)
    {
        var wasClose = false;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var expansion = Taylor(keys, 1);
            var rows = Array.ConvertAll(equations, equation => expansion.Of(equation));

            // A rounded residual is called zero with half the bits right, and one more step gets the other half.
            var isClose = rows.All(row => row.Constant.IsZero);
            if (isClose && (wasClose || rows.All(row => row.Constant.IsExact))) return;
            wasClose = isClose;
            foreach (var (variable, change) in new Echelon(rows).Solution())
                this[keys[variable]] = (this[keys[variable]] + change).Restarted();
        }

        throw new UnfitPointException();
    }
}
