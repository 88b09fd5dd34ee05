using System.Net;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Formats;

/// <summary>
/// Typesets the input syntax as MathML. A browser never breaks a line inside a <c>math</c> element, so each term of a
/// formula gets an element of its own.
/// </summary>
internal static class MathMl
{
    private const string Thin = """<mspace width="0.17em"/>""";
    private const string Partial = """<mi mathvariant="normal">∂</mi>""";
    private const string EqualsSign = """<mo form="infix">=</mo>""";

    public static string Formula(string source)
    {
        var equation = Parser.ParseEquation(source);
        return Line(
            equation.Right is null ? Terms(equation.Left) : [.. Terms(equation.Left), EqualsSign, .. Terms(equation.Right)]);
    }

    public static string Field(string name, (string Coordinate, string Value)[] components) =>
        Line([Symbol(name), EqualsSign, .. components.Select((component, index) =>
        {
            var (negated, factor) = Coefficient.Split(component.Value);
            var front = factor.Length == 0 ? "" : Factor(Parser.ParseEquation(factor).Left) + Thin;
            return $"{Sign(negated, index == 0)}{front}<msub>{Partial}{Symbol(component.Coordinate)}</msub>";
        })]);

    /// <summary>Prose in which mathematics stands between dollar signs. What does not parse stays text.</summary>
    public static string Prose(string text) => string.Concat(text.Split('$').Select((part, index) =>
    {
        try
        {
            return index % 2 == 0 ? Escape(part) : Formula(part);
        }
        catch (InputException)
        {
            return Escape(part);
        }
    }));

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Line(IEnumerable<string> pieces) =>
        string.Join("<wbr/>", pieces.Select(piece => $"<math>{piece}</math>"));

    private static IEnumerable<string> Terms(Expression expression) => expression is Sum sum
        ? sum.Terms.Select((entry, index) => Sign(entry.Negated, index == 0) + Factor(entry.Term))
        : [Of(expression)];

    private static string Sign(bool negated, bool isFirst) =>
        isFirst ? (negated ? """<mo form="prefix">−</mo>""" : "") : $"""<mo form="infix">{(negated ? '−' : '+')}</mo>""";

    /// <summary>Always one element, so that it can be the child of a fraction or a script.</summary>
    private static string Of(Expression expression) => expression switch
    {
        Number number => $"<mn>{number.Value}</mn>",
        ImaginaryUnit => """<mi mathvariant="normal">i</mi>""",
        Name name => Symbol(name.Text),
        Sum => Row(Terms(expression)),
        Product product => Of(product),
        Power(var bottom, var top, _) =>
            $"<msup>{(bottom is Sum or Product or Power ? Fenced('(', [bottom], ')') : Of(bottom))}{Of(top)}</msup>",
        Call call => Of(call),
        Derivative jet => $"<msub>{Symbol(jet.Unknown.Text)}{Row(jet.By.Select(Of))}</msub>",
        Bracket => Fenced('[', expression.Parts, ']'),
        _ => Fenced('(', expression.Parts, ')'),
    };

    private static string Of(Product product)
    {
        var sides = product.Factors.ToLookup(entry => entry.Divides, entry => entry.Factor);
        if (!sides.Contains(true)) return Juxtapose(sides[false]);
        if (product.Factors is [(_, Number top), (true, Number bottom), ..] && sides[true].Count() == 1)
            return Row([$"<mfrac>{Of(top)}{Of(bottom)}</mfrac>", Juxtapose(sides[false].Skip(1))]);
        string Side(bool divides) => sides[divides].ToArray() is [var only] ? Of(only) : Juxtapose(sides[divides]);
        return $"""<mfrac displaystyle="true">{Side(false)}{Side(true)}</mfrac>""";
    }

    private static string Of(Call call) => (call.Function, call.Arguments) switch
    {
        ("conj", [var only]) => $"""<mrow class="conj">{Of(only)}</mrow>""",
        ("abs", [_]) => Fenced('|', call.Arguments, '|'),
        ("sqrt", [var only]) => $"<msqrt>{Of(only)}</msqrt>",
        _ when Typesetting.IsUpright(call.Function) => Row([$"<mi>{call.Function}</mi>", Fenced('(', call.Arguments, ')')]),
        _ => Row([Symbol(call.Function), Fenced('(', call.Arguments, ')')]),
    };

    private static string Juxtapose(IEnumerable<Expression> factors) => Row(factors.Select((factor, index) =>
        (index == 0 ? "" : factor is Number or Power { Base: Number } ? "<mo>·</mo>" : Thin) + Factor(factor)));

    private static string Factor(Expression expression) => expression is Sum ? Fenced('(', [expression], ')') : Of(expression);

    private static string Fenced(char open, IEnumerable<Expression> parts, char close) =>
        Row([Fence(open), string.Join("<mo>,</mo>", parts.Select(Of)), Fence(close)]);

    private static string Fence(char fence) => $"""<mo stretchy="false" lspace="0" rspace="0">{fence}</mo>""";

    private static string Row(IEnumerable<string> children) => $"<mrow>{string.Concat(children)}</mrow>";

    private static string Symbol(string name)
    {
        var (stem, index) = Typesetting.SplitName(name);
        var symbol = $"<mi>{Escape(Alphabet.GreekLetter(stem)?.ToString() ?? stem)}</mi>";
        if (index.Length == 0) return symbol;
        return char.IsAsciiDigit(index[0]) ? $"<msub>{symbol}<mn>{index}</mn></msub>" : $"<msub>{symbol}<mi>{index}</mi></msub>";
    }
}
