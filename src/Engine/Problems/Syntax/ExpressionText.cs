namespace Prolong.Engine.Problems.Syntax;

/// <summary>Writes a syntax tree in the plain input syntax, with just the brackets that reading it back needs.</summary>
internal static class ExpressionText
{
    public static string Format(this Equation equation) =>
        equation.Right is null ? equation.Left.Format() : $"{equation.Left.Format()} = {equation.Right.Format()}";

    public static string Format(this Expression expression) => expression switch
    {
        Number number => $"{number.Value}",
        ImaginaryUnit => "I",
        Name name => name.Text,
        Sum sum => string.Concat(sum.Terms.Select((entry, i) =>
            (entry.Negated ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + ")) + Grouped(entry.Term, entry.Term is Sum))),
        Product product => string.Concat(product.Factors.Select((entry, i) =>
            (i == 0 ? "" : entry.Divides ? "/" : "*") + Grouped(entry.Factor, entry.Factor is Sum or Product))),
        Power(var bottom, var top, _) =>
            $"{Grouped(bottom, bottom is Sum or Product or Power)}^{Grouped(top, top is Sum or Product)}",
        Call call => $"{call.Function}({List(call)})",
        Derivative jet => $"{jet.Unknown.Text}[{string.Join(',', jet.By.Select(variable => variable.Text))}]",
        Bracket => $"[{List(expression)}]",
        _ => $"({List(expression)})",
    };

    private static string Grouped(Expression expression, bool needsBrackets) =>
        needsBrackets ? $"({expression.Format()})" : expression.Format();

    private static string List(Expression expression) => string.Join(", ", expression.Parts.Select(Format));
}
