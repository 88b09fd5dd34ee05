using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Reports;

/// <summary>The conditions of a case as one would say them: <c>a = 4/3</c> for <c>3*a - 4</c>.</summary>
/// <param name="parameters">Their names.</param>
/// <param name="given">The equations of <c>--at</c>, which a sentence need not repeat.</param>
internal sealed class Conditions(string[] parameters, string[] given)
{
    // A longer polynomial reads better beside 0 than solved for one of its terms.
    private const int MostTermsSolved = 3;

    public string Equations(string[] zero) => string.Join(" and ", zero.Select(Sides)
        .OrderBy(sides => (uint)Array.IndexOf(parameters, sides.Left)) // those that are not solved for a parameter come last
        .Select(sides => $"${sides.Left} = {sides.Right}$"));

    /// <summary>The conditions in prose, unless their polynomials take more than so many characters.</summary>
    public string? Sentence(JsonPart result, int longest)
    {
        var (zero, lists) = (result.Texts("zero"), Inequations(result));
        if (zero.Concat(lists.SelectMany(list => list)).Sum(text => text.Length) > longest) return null;
        zero = [.. zero.ExceptBy(given.Select(Sides), Sides)];
        var inequations = lists.Select(list => list is [var only] && Sides(only) is var (left, right)
            ? $"${left}$ ≠ ${right}$"
            : $"$({string.Join(", ", list)})$ ≠ $0$");
        return string.Join(" and ", zero.Length == 0 ? inequations : inequations.Prepend(Equations(zero)));
    }

    public IEnumerable<Block> Blocks(JsonPart result, int longestSentence)
    {
        if (Sentence(result, longestSentence) is { } sentence) return [new Paragraph($"Where {sentence}.")];
        var lists = Inequations(result);
        (string Words, string[] Polynomials)[] groups =
        [
            ("Where these vanish:", result.Texts("zero")),
            ("Where none of these vanishes:", [.. lists.Where(list => list.Length == 1).Select(list => list[0])]),
            .. lists.Where(list => list.Length > 1).Select(list => ("Where these do not all vanish:", list)),
        ];
        return groups.Where(group => group.Polynomials.Length > 0)
            .SelectMany(group => (Block[])[new Paragraph(group.Words), new Formulas(group.Polynomials)]);
    }

    private static string[][] Inequations(JsonPart result) =>
        [.. result.Items("notAllZero").Select(list => list.EnumerateArray().Select(item => item.ToString()).ToArray())];

    /// <summary>An equation solved for a parameter that occurs alone, or else for its leading monomial.</summary>
    private (string Left, string Right) Sides(string text)
    {
        var reader = new PolynomialReader(name => Polynomial.Variable(Array.IndexOf(parameters, ((Name)name).Text)));
        var polynomial = reader.Read(Parser.ParseEquation(text).Left);
        if (polynomial.IsConstant || polynomial.Count > MostTermsSolved) return (text, "0");
        bool IsAlone(Term term) => term.Monomial.Degree == 1 && polynomial.Derivative(term.Monomial[0].Variable).IsConstant;
        var (monomial, coefficient) = polynomial.Terms.ToArray().FirstOrDefault(IsAlone, polynomial.Terms[0]);
        var value = Polynomial.Of(monomial, 1) - polynomial * coefficient.Inverse();
        return (monomial.Format(parameters), value.Format(parameters));
    }
}
