using System.Text;
using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.Polynomials;

internal static class LinearCombination
{
    /// <summary>Writes a sum in the input syntax: <c>x - 2*I*y + 3</c>. An empty name stands for 1.</summary>
    public static string Format(IEnumerable<(Gaussian Coefficient, string Name)> terms)
    {
        var text = new StringBuilder();
        foreach (var (coefficient, name) in terms)
        {
            var negative = (coefficient.Re.IsZero ? coefficient.Im : coefficient.Re).Sign < 0;
            var size = negative ? -coefficient : coefficient;
            text.Append(text.Length == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
            if (name.Length == 0) text.Append(size.ToString());
            else if (size.IsOne) text.Append(name);
            else text.Append(size.ToString()).Append('*').Append(name);
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
