using Prolong.Engine.Arithmetic;
using Prolong.Engine.Elimination;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Represent;

/// <summary>
/// Reads a form as its summands. Any function that is not a known one is unknown, and so are the constants c1, c2, ….
/// </summary>
internal sealed class SummandReader(FieldReader reader)
{
    // These are refused as coefficients are, and not taken for unknown functions.
    private static readonly string[] Unsupported =
    [
        "asin", "acos", "atan", "arcsin", "arccos", "arctan", "cot", "sec", "csc",
        "tanh", "coth", "asinh", "acosh", "atanh", "erf",
    ];

    public Summand[] Read(Expression form) => [.. Terms(form, null).GroupBy(term => NameOf(term.Unknown), Collect)];

    private static InputException Fault(Expression term, string cause, Expression? at = null) =>
        new($"the term {term.Format()} {cause}", (at ?? term).Position);

    private static string NameOf(Expression unknown) => unknown is Call call ? call.Function : unknown.Format();

    private bool IsUnknown(Expression part) => part switch
    {
        Call call => Vocabulary.CanonicalFunction(call.Function) is null
            && !Unsupported.Contains(call.Function.ToLowerInvariant()),
        Name { Text: ['c' or 'C', _, ..] text } => text[1..].All(char.IsAsciiDigit) && !reader.Field.Independent.Contains(text),
        _ => false,
    };

    private bool HoldsUnknown(Expression expression) => expression.Walk().Any(IsUnknown);

    /// <param name="part">What is to be multiplied out.</param>
    /// <param name="written">The term of the whole form in which it stands, for messages.</param>
    private List<Occurrence> Terms(Expression part, Expression? written)
    {
        if (part is Sum sum)
            return [.. sum.Terms.SelectMany(entry => Scale(Terms(entry.Term, written), (Rational)(entry.Negated ? -1 : 1)))];
        written ??= part;
        if (!HoldsUnknown(part))
            throw Fault(part, "has no unknown function, so the form is not linear; subtract it from the function instead");
        if (IsUnknown(part) && !part.Parts.Any(HoldsUnknown)) return [new(part, RationalFunction.One, written)];
        if (part is Power { Exponent: Number { Value.IsOne: true } } power) return Terms(power.Base, written);
        var factors = (part as Product)?.Factors.ToLookup(entry => HoldsUnknown(entry.Factor));
        return factors?[true].ToArray() is [(false, var only)]
            ? Scale(Terms(only, written), reader.Multiply(factors[false]))
            : throw Fault(written, "is not linear in the unknown functions", part);
    }

    private List<Occurrence> Scale(List<Occurrence> terms, RationalFunction scalar) =>
        terms.ConvertAll(term => term with { Factor = reader.Field.Multiply(term.Factor, scalar) });

    private Summand Collect(string name, IEnumerable<Occurrence> occurrences)
    {
        var (unknown, _, written) = occurrences.First();
        RationalFunction[] arguments = [.. unknown.Parts.Select(reader.Read)];
        if (occurrences.FirstOrDefault(other => !other.Unknown.Parts.Select(reader.Read).SequenceEqual(arguments)) is { } second)
        {
            var clash = $"gives {name} other arguments than {unknown.Format()}; each unknown function has one list of them";
            throw Fault(second.Written, clash, second.Unknown);
        }

        var (field, factor) = (reader.Field, RationalFunction.Sum([.. occurrences.Select(term => term.Factor)]));
        if (factor.IsZero)
            throw Fault(written, occurrences.Count() == 1 ? "has a zero factor" : $"cancels: in all, {name} has a zero factor");
        if (arguments.Length >= field.Variables)
            throw Fault(written, $"has too many arguments: {name} needs fewer than there are independent variables", unknown);
        var cause = arguments.Any(field.IsConstant) ? "one is constant" : "one is a function of the others";
        return new(name, factor, arguments, Frame.Of(field, arguments)
            ?? throw Fault(written, $"has dependent arguments: {cause}", unknown));
    }

    private sealed record Occurrence(Expression Unknown, RationalFunction Factor, Expression Written);
}
