namespace Prolong.Cli.Reports;

/// <summary>How an expression in the input syntax is written in front of a basis element.</summary>
internal static class Coefficient
{
    /// <summary>Its sign and the factor that remains: empty for 1, and in brackets for a sum.</summary>
    public static (bool Negated, string Factor) Split(string expression)
    {
        var depth = 0;
        for (var i = 0; i < expression.Length; i++)
        {
            depth += expression[i] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            if (depth == 0 && i > 0 && expression[i] is '+' or '-') return (false, $"({expression})");
        }

        var size = expression.TrimStart('-');
        return (size.Length < expression.Length, size == "1" ? "" : size);
    }

    public static string Sign(bool negated, bool isFirst) => isFirst ? (negated ? "-" : "") : (negated ? " - " : " + ");
}
