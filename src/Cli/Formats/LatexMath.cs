using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats;

/// <summary>Typesets the input syntax.</summary>
internal static class LatexMath
{
    public static string Of(string source)
    {
        var equation = Parser.ParseEquation(source);
        return equation.Right is null ? Of(equation.Left) : $"{Of(equation.Left)} = {Of(equation.Right)}";
    }

    /// <summary>An expression that something will multiply, so in brackets if it is a sum.</summary>
    public static string Factor(string source) => Factor(Parser.ParseEquation(source).Left);

    /// <summary>Prose in which mathematics stands between dollar signs.</summary>
    public static string Prose(string text) =>
        string.Concat(text.Split('$').Select((part, index) => index % 2 == 0 ? Escape(part) : $"${Of(part)}$"));

    private static string Of(Expression expression) => expression switch
    {
        Number number => number.Value.ToString(),
        ImaginaryUnit => "i",
        Name name => Symbol(name.Text),
        Sum sum => string.Concat(
            sum.Terms.Select((entry, index) => Reports.Coefficient.Sign(entry.Negated, index == 0) + Factor(entry.Term))),
        Product product => Of(product),
        Power power => $"{Base(power.Base)}^{{{Of(power.Exponent)}}}",
        Call call => Of(call),
        Derivative derivative => $"{{{Symbol(derivative.Unknown.Text)}}}_{{{string.Join(' ', derivative.By.Select(Of))}}}",
        Bracket bracket => $"[{Of(bracket.Left)}, {Of(bracket.Right)}]",
        _ => $"({string.Join(", ", expression.Parts.Select(Of))})",
    };

    private static string Of(Product product)
    {
        // A leading fraction of numbers is a coefficient; any other division makes the whole product one fraction.
        if (product.Factors is [(_, Number top), (true, Number bottom), .. var rest] && !rest.Any(entry => entry.Divides))
            return $@"\tfrac{{{top.Value}}}{{{bottom.Value}}} {Juxtapose(rest.Select(entry => entry.Factor))}".TrimEnd();
        var sides = product.Factors.ToLookup(entry => entry.Divides, entry => entry.Factor);
        string Side(bool divides) => sides[divides].ToArray() is [var only] ? Of(only) : Juxtapose(sides[divides]);
        return sides.Contains(true) ? $@"\frac{{{Side(false)}}}{{{Side(true)}}}" : Juxtapose(sides[false]);
    }

    private static string Of(Call call) => (call.Function, call.Arguments) switch
    {
        ("conj", [var only]) => $@"\overline{{{Of(only)}}}",
        ("abs", [var only]) => $@"\lvert {Of(only)} \rvert",
        ("sqrt", [var only]) => $@"\sqrt{{{Of(only)}}}",
        (_, [var only]) when Typesetting.IsUpright(call.Function) => $@"\operatorname{{{call.Function}}}({Of(only)})",
        _ => $"{Symbol(call.Function)}({string.Join(", ", call.Arguments.Select(Of))})",
    };

    private static string Juxtapose(IEnumerable<Expression> factors) => string.Join(' ', factors.Select((factor, index) =>
        index > 0 && factor is Number or Power { Base: Number } ? $@"\cdot {Factor(factor)}" : Factor(factor)));

    private static string Factor(Expression expression) => expression is Sum ? $"({Of(expression)})" : Of(expression);

    private static string Base(Expression expression) =>
        expression is Sum or Product or Power ? $"({Of(expression)})" : Of(expression);

    private static string Symbol(string name)
    {
        var (stem, index) = Typesetting.SplitName(name);
        if (stem is [var letter]) stem = Alphabet.GreekName(letter) ?? stem;
        var symbol = Alphabet.GreekLetter(stem) is not null ? $@"\{stem}"
            : stem is [< '\u0080'] ? stem
            : $@"\textit{{{Escape(stem)}}}";
        return index.Length == 0 ? symbol : $"{symbol}_{{{index}}}";
    }

    private static string Escape(string text) => string.Concat(text.Select(character => character switch
    {
        '#' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
        '^' or '~' => $@"\{character}{{}}",
        '<' or '>' or '|' => $"${character}$",
        '\\' => @"$\backslash$",
        '≠' => @"$\neq$",
        '≤' => @"$\leq$",
        '≥' => @"$\geq$",
        _ when Alphabet.GreekName(character) is { } greek => $@"$\{greek}$",
        >= 'À' and <= 'ÿ' and not ('Ð' or 'ð' or 'Þ' or 'þ') or 'ř' or < '\u0080' => $"{character}",
        _ => $"U+{(int)character:X4}", // pdflatex has no glyph for it
    }));
}
