using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Pde;

/// <summary>Reads expressions that are linear in the derivatives of some unknowns.</summary>
internal sealed class FormReader(FieldReader coefficients, Unknowns unknowns)
{
    private readonly Dictionary<string, int> _numbers =
        unknowns.Names.Index().ToDictionary(name => name.Item, name => unknowns.NumberOf(name.Index));

    private DifferentialField Field => coefficients.Field;

    /// <summary>Whether a part of an expression takes the conjugate of an unknown.</summary>
    public static bool Conjugates(Expression expression, HashSet<string> names) => expression.Walk().Any(part =>
        part is Call { Function: "conj" or "Re" or "Im" }
            && part.Walk().Any(inner => inner is Derivative || inner is Name name && names.Contains(name.Text)));

    /// <summary>The terms, in no order, and perhaps with a jet repeated.</summary>
    public List<(Jet Jet, RationalFunction Coefficient)> Read(Expression expression) => expression switch
    {
        Name name when _numbers.ContainsKey(name.Text) => [(JetOf(name, []), RationalFunction.One)],
        Derivative derivative => [(JetOf(derivative.Unknown, derivative.By), RationalFunction.One)],
        Sum sum => [.. sum.Terms.SelectMany(entry => Scale(Read(entry.Term), (Rational)(entry.Negated ? -1 : 1)))],
        _ when !HoldsUnknown(expression) => [(new(unknowns.Count, new int[Field.Variables]), coefficients.Read(expression))],
        Product product => Multiply(product),
        Power { Exponent: Number { Value.IsOne: true } } power => Read(power.Base),
        Power power => throw Nonlinear("a power with an unknown in it", power),
        Call { Function: "conj" or "Re" or "Im" } call => Conjugation(call),
        Call call => throw Nonlinear($"{call.Function} of an unknown", call),
        _ => throw new InputException("expected a linear expression, not a list", expression.Position),
    };

    private static InputException Nonlinear(string what, Expression at) =>
        new($"this equation is nonlinear: it holds {what}, and 'problem: pde' takes linear equations only", at.Position);

    private InputException NotIndependent(Name name) =>
        new($"'{name.Text}' is not an independent variable; {Spelling.Hint(name.Text, Field.Independent)}", name.Position);

    private bool HoldsUnknown(Expression expression) =>
        expression.Walk().Any(part => part is Derivative || part is Name name && _numbers.ContainsKey(name.Text));

    private Jet JetOf(Name unknown, Name[] by)
    {
        if (!_numbers.TryGetValue(unknown.Text, out var number))
            throw new InputException(
                $"'{unknown.Text}' is not an unknown; {Spelling.Hint(unknown.Text, unknowns.Names)}", unknown.Position);
        if (by.Length > Limits.Exponent)
            throw new InputException($"this order passes the limit of {Limits.Exponent}", unknown.Position);
        var orders = new int[Field.Variables];
        foreach (var name in by)
        {
            var variable = Array.IndexOf(Field.Independent, name.Text);
            orders[variable >= 0 ? variable : throw NotIndependent(name)]++;
        }

        return new(number, orders);
    }

    private List<(Jet, RationalFunction)> Multiply(Product product)
    {
        var factors = product.Factors.ToLookup(entry => HoldsUnknown(entry.Factor));
        if (factors[true].FirstOrDefault(entry => entry.Divides).Factor is { } divisor)
            throw Nonlinear("a division by an unknown", divisor);
        if (factors[true].ElementAtOrDefault(1).Factor is { } second) throw Nonlinear("a product of unknowns", second);
        return Scale(Read(factors[true].Single().Factor), coefficients.Multiply(factors[false]));
    }

    private List<(Jet, RationalFunction)> Conjugation(Call call)
    {
        var terms = Read(call.OnlyArgument);
        var conjugate = terms.ConvertAll(term =>
            (new Jet(unknowns.ConjugateOf(term.Jet.Unknown), term.Jet.Orders), Field.Conjugate(term.Coefficient)));
        if (call.Function == "conj") return conjugate;
        var factor = (call.Function == "Re" ? Gaussian.One : -Gaussian.I) * Rational.FromFraction(1, 2);
        return [.. Scale(terms, Field.Constant(factor)), .. Scale(conjugate, Field.Constant(factor.Conjugate()))];
    }

    private List<(Jet, RationalFunction)> Scale(List<(Jet Jet, RationalFunction Coefficient)> terms, RationalFunction scalar) =>
        terms.ConvertAll(term => (term.Jet, Field.Multiply(term.Coefficient, scalar)));
}
