using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats.Exports;

/// <summary>An expression that lies beyond the <see cref="Reach"/> of a target.</summary>
internal sealed class BeyondReachException(string what) : Exception(what);

/// <summary>Writes the input syntax in a dialect.</summary>
internal sealed class ExpressionPrinter
{
    // Python's compiler recurses along a sum, so a longer one is cut into groups.
    private const int LongestSum = 200;

    private readonly Dialect _dialect;
    private readonly string[] _variables;
    private readonly string[] _unknowns;
    private readonly OrderedDictionary<string, string> _spellings = [];

    /// <remarks>
    /// No list of a system's reserved words is complete, so a name stays only if it is plainly free: a letter, Latin or
    /// lower-case Greek, and perhaps digits. Every other one gets the dialect's mark.
    /// </remarks>
    public ExpressionPrinter(Dialect dialect, string[] variables, string[] parameters, string[] unknowns)
    {
        (_dialect, _variables, _unknowns) = (dialect, variables, unknowns);
        HashSet<string> taken = [.. dialect.Reserved];
        foreach (var name in variables.Concat(parameters).Concat(unknowns))
        {
            var spelling = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? $"{letter}"
                : letter == '_' ? $"{dialect.Mark}"
                : Alphabet.GreekName(letter) ?? $"u{(int)letter:x4}"));
            var stem = spelling.AsSpan().TrimEnd("0123456789").ToString();
            if (stem.Length > 1 && !(char.IsLower(stem[0]) && Alphabet.GreekLetter(stem) is not null)) spelling += dialect.Mark;
            while (!taken.Add(spelling)) spelling += dialect.Mark;
            _spellings[name] = spelling;
        }
    }

    public IEnumerable<KeyValuePair<string, string>> Renamed => _spellings.Where(entry => entry.Key != entry.Value);

    public string Spell(string name) => _spellings[name];

    /// <exception cref="BeyondReachException">The target has no such expressions.</exception>
    public string Print(string source) => Of(Parser.ParseEquation(source).Left);

    private string Of(Expression expression) => expression switch
    {
        Number number => $"{number.Value}",
        ImaginaryUnit => _dialect.ImaginaryUnit,
        Name name when _unknowns.Contains(name.Text) =>
            Needs(Reach.Calculus, "unknown functions", _dialect.Apply(Spell(name.Text), Spell(_variables))),
        Name name => Spell(name.Text),
        Sum { Terms.Length: > LongestSum } sum =>
            string.Join(" + ", sum.Terms.Chunk(LongestSum).Select(terms => $"({Of(sum with { Terms = terms })})")),
        Sum sum => string.Concat(sum.Terms.Select((entry, i) =>
            Coefficient.Sign(entry.Negated, i == 0) + Grouped(entry.Term, entry.Term is Sum))),
        Product product => string.Concat(product.Factors.Select((entry, i) => entry.Divides
            ? $"/{Divisor(entry.Factor)}"
            : (i == 0 ? "" : "*") + Grouped(entry.Factor, entry.Factor is Sum or Product))),
        Power(var bottom, var top, _) => Grouped(bottom, bottom is Sum or Product or Power) + _dialect.PowerSign
            + (top is Number ? Of(top) : Needs(Reach.Calculus, "roots or general powers", $"({Of(top)})")),
        Call call => Needs(Reach.Calculus, $"function {call.Function}", _dialect.Function(call.Function, Of(call.OnlyArgument))),
        Derivative jet => _dialect.Derivative(Of(jet.Unknown), Spell(jet.By.Select(variable => variable.Text))),
        _ => throw new InvalidDataException($"'{expression.Format()}' is not a scalar."),
    };

    private string Divisor(Expression divisor)
    {
        var text = Grouped(divisor, divisor is Sum or Product);
        string[] names = [.. divisor.Walk().OfType<Name>().Select(name => name.Text)];
        return names.Length == 0 ? _dialect.Divisor(text)
            : names.Intersect(_variables).Any() ? Needs(Reach.RationalFunctions, "quotients of polynomials", text)
            : text;
    }

    private string Spell(IEnumerable<string> names) => string.Join(", ", names.Select(Spell));

    private string Grouped(Expression expression, bool needsBrackets) => needsBrackets ? $"({Of(expression)})" : Of(expression);

    private string Needs(Reach reach, string what, string text) =>
        _dialect.Reach >= reach ? text : throw new BeyondReachException($"{_dialect.Title} has no {what}");
}
