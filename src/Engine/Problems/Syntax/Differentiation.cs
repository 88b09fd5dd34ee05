namespace Prolong.Engine.Problems.Syntax;

/// <summary>
/// Total derivatives of syntax trees, so that <c>(u*u_x)_x</c> reaches a reader as a formula in <c>u[x]</c> and
/// <c>u[x,x]</c>.
/// </summary>
internal sealed class Differentiation(string[] unknowns)
{
    private long _budget = Limits.Expansion / 10;

    public Expression Apply(Expression expression, Name[] by)
    {
        foreach (var variable in by)
        {
            _budget += 2;
            expression = Of(expression, variable, depth: 0) ?? new Number(0, expression.Position);
        }

        return expression;
    }

    /// <summary>The derivative, or none if it is plainly zero.</summary>
    private Expression? Of(Expression node, Name x, int depth)
    {
        if (--_budget < 0 || depth > Limits.Nesting || node is Derivative { By.Length: >= Limits.DerivativeOrder })
            throw new InputException("this derivative passes the limits on order and expanded size", x.Position);
        var at = node.Position;
        return node switch
        {
            Number or ImaginaryUnit => null,
            Name name when unknowns.Contains(name.Text) => new Derivative(name, [x], at),
            Name name => name.Text == x.Text ? new Number(1, at) : null,
            Derivative jet => jet with { By = [.. jet.By, x] },
            Sum sum => Add(sum.Terms.Select(entry => (entry.Negated, Of(entry.Term, x, depth + 1))), at),
            Product product => Add(product.Factors.Select((entry, i) =>
                (entry.Divides, (Expression?)Vary(product, i, Of(entry.Factor, x, depth + 1)))), at),
            Power power when Of(power.Exponent, x, depth + 1) is null => Times(OfPower(power), Of(power.Base, x, depth + 1)),
            Call { Function: "conj" or "Re" or "Im" } call => Of(call.OnlyArgument, x, depth + 1) is { } inner
                ? call with { Arguments = [inner] }
                : null,
            Call call => Times(OfFunction(call), Of(call.OnlyArgument, x, depth + 1)),
            _ => throw new InputException("this cannot be differentiated; write a variable power with exp", at),
        };
    }

    /// <summary>
    /// A product's change through one factor f: f' in its place, or f'/f² for a divisor, whose sign the caller takes.
    /// </summary>
    private Product? Vary(Product product, int index, Expression? change)
    {
        if (change is null) return null;
        _budget -= product.Factors.Length;
        var factor = product.Factors[index];
        return factor.Divides
            ? product with { Factors = [.. product.Factors, factor, (false, change)] }
            : product with { Factors = [.. product.Factors[..index], (false, change), .. product.Factors[(index + 1)..]] };
    }

    private static Product OfPower(Power power) => power.Exponent is Number { Value.Sign: > 0 } exponent
        ? new([(false, exponent), (false, power with { Exponent = exponent with { Value = exponent.Value - 1 } })],
            power.Position)
        : new([(false, power.Exponent), (false, power), (true, power.Base)], power.Position);

    private static Expression OfFunction(Call call)
    {
        var at = call.Position;
        Product Over(params Expression[] divisors) =>
            new([(false, new Number(1, at)), .. divisors.Select(divisor => (true, divisor))], at);
        Call With(string function) => call with { Function = function };
        return call.Function switch
        {
            "exp" => call,
            "sin" => With("cos"),
            "cos" => new Sum([(true, With("sin"))], at),
            "sinh" => With("cosh"),
            "cosh" => With("sinh"),
            "tan" => Over(With("cos"), With("cos")),
            "log" => Over(call.OnlyArgument),
            "sqrt" => Over(new Number(2, at), call),
            _ => throw new InputException($"the derivative of {call.Function} is not known", at),
        };
    }

    private static Product? Times(Expression outer, Expression? inner) =>
        inner is null ? null : new([(false, outer), (false, inner)], outer.Position);

    private static Expression? Add(IEnumerable<(bool Negated, Expression? Term)> terms, int position) =>
        terms.Where(entry => entry.Term is not null).Select(entry => (entry.Negated, entry.Term!)).ToArray() switch
        {
            [] => null,
            [(false, var only)] => only,
            var kept => new Sum(kept, position),
        };
}
