using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>Shows that the table is a Lie algebra which the generators generate, and in which the relations hold.</summary>
internal sealed class LieChecks
{
    private readonly Audit _audit;
    private readonly Dictionary<string, int> _weights;
    private readonly Expression[] _words;
    private readonly bool _isFinite;
    private readonly int _heaviest;

    private LieChecks(Audit audit)
    {
        var generators = audit.Names("generators");
        _audit = audit;
        _weights = generators.Zip(audit.File.Integers("weights", 1, Limits.Weight) ?? [.. generators.Select(_ => 1)])
            .ToDictionary();
        _words = Array.ConvertAll(audit.Result.Texts("basis"), Evaluator.Parse);
        _isFinite = audit.Result.GetProperty("complete").GetBoolean();
        _heaviest = _isFinite ? int.MaxValue : audit.Result.GetProperty("wholeThroughWeight").GetInt32();
    }

    public static void Run(Audit audit)
    {
        var (checks, result) = (new LieChecks(audit), audit.Result);
        var (count, reach) = (checks._words.Length, checks._isFinite ? "" : $", up to weight {checks._heaviest}");
        var isListed = checks._isFinite || result.Entries("grading").Sum(level => double.Parse(level.Value)) <= count;
        if (isListed) audit.Require("the grading counts the basis words", IsGrading(result, checks._words.Select(checks.Weight)));
        if (checks._isFinite)
            audit.Require(
                $"the dimension, {result.Text("dimension")}, is the number of words", result.Text("dimension") == $"{count}");
        if (checks._isFinite || result.Has("knownBrackets"))
        {
            audit.Check($"the table obeys the Jacobi identity{reach}", checks.Jacobi);
            audit.Check($"in it each word is its basis element, and the relations hold{reach}", checks.Relations);
        }

        audit.Leave(checks._isFinite
            ? "that the algebra is no larger: substitution shows only that the table is a quotient of it"
            : "that the words are independent and span the algebra up to their weight, and whether it is finite");
        if (result.Has("structure")) audit.Leave("the structure and the name of the algebra");
    }

    public static bool IsGrading(JsonPart result, IEnumerable<int> weights) =>
        weights.CountBy(weight => weight).Select(level => ($"{level.Key}", $"{level.Value}")).ToHashSet()
            .SetEquals(result.Entries("grading"));

    private int Weight(Expression element) => element switch
    {
        Name name => _weights.GetValueOrDefault(name.Text),
        Bracket bracket => Weight(bracket.Left) + Weight(bracket.Right),
        _ => element.Parts.Select(Weight).Append(0).Max(),
    };

    private Table TableAt(Point point) =>
        new(_audit.Result.Items(_isFinite ? "brackets" : "knownBrackets"), _words.Length, point);

    /// <summary>
    /// The x for which ad x is a derivation form a subalgebra (Gerdt, Robuk and Severyanov, Theorem 1), so in a finite table
    /// the first of the three need only run over the generators.
    /// </summary>
    private IEnumerable<(string, Series)> Jacobi(Point point)
    {
        var (table, weights) = (TableAt(point), Array.ConvertAll(_words, Weight));
        var letters = _words.SelectMany(word => word.Walk()).OfType<Name>().Select(name => name.Text).Distinct();
        var generators = _isFinite
            ? letters.SelectMany(name => Table.Terms(Image(name, point))).Select(term => term.Element)
            : null;
        return
            from first in generators?.Distinct() ?? Enumerable.Range(0, _words.Length)
            from pair in Table.Pairs(_words.Length)
            where (long)weights[first] + weights[pair.Left] + weights[pair.Right] <= _heaviest
            select table.Jacobi(first, pair.Left, pair.Right);
    }

    private IEnumerable<(string, Series)> Relations(Point point)
    {
        var algebra = new Evaluator(leaf => _weights.ContainsKey(leaf.Key) ? Image(leaf.Key, point) : point[point.KeyOf(leaf)])
        {
            Brackets = TableAt(point).Bracket,
        };
        foreach (var (k, word) in _words.Index()) yield return ($"not word {k + 1}", algebra.Of(word) - Series.Variable(k));
        foreach (var (number, relation) in _audit.Equations.Index().Where(entry => Weight(entry.Item) <= _heaviest))
            yield return ($"not relation {number + 1}", algebra.Of(relation));
    }

    private Series Image(string generator, Point point)
    {
        if (Array.FindIndex(_words, word => (word as Name)?.Text == generator) is >= 0 and var k) return Series.Variable(k);
        var dependent = _audit.Result.GetProperty("dependentGenerators");
        return dependent.Has(generator)
            ? Table.Element(dependent.Entries(generator), _words.Length, point)
            : throw new InvalidDataException($"the answer does not place the generator {generator}");
    }
}
