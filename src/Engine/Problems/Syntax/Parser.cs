using System.Numerics;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>Recursive descent over one logical line.</summary>
internal sealed class Parser(Token[] tokens, int start = 0)
{
    private int _next = start;
    private int _depth;

    private Token Peek => tokens[_next];

    /// <summary>Reads one equation or expression that stands alone, such as a string of an answer.</summary>
    public static Equation ParseEquation(string text) => Lexer.Lines(text) is [var line]
        ? new Parser(line).Whole(parser => parser.Equation())
        : throw new InputException("expected one expression", 0);

    /// <summary>Reads the rest of the line by a rule, which must use all of it.</summary>
    public T Whole<T>(Func<Parser, T> rule)
    {
        var result = rule(this);
        if (Peek.Kind == TokenKind.EndOfLine) return result;
        var hint = Peek.Kind == TokenKind.Symbol ? "" : "; a product is written with '*'";
        throw new InputException($"unexpected {Peek}{hint}", Peek.Position);
    }

    public T[] List<T>(Func<Parser, T> item)
    {
        List<T> items = [item(this)];
        while (Accept(",")) items.Add(item(this));
        return [.. items];
    }

    public Equation Equation()
    {
        var position = Peek.Position;
        return new(Expression(), Accept("=") ? Expression() : null, position);
    }

    public Expression Expression()
    {
        var position = Peek.Position;
        List<(bool, Expression)> terms = [];
        do terms.Add((Signs(), Product()));
        while (Peek.Is("+") || Peek.Is("-"));
        return terms is [(false, var only)] ? only : new Sum([.. terms], position);
    }

    public Name Name() => Peek.Kind == TokenKind.Name
        ? new(Peek.Text, tokens[_next++].Position)
        : throw new InputException($"expected a name, not {Peek}", Peek.Position);

    /// <summary>One name, or all those of a range such as <c>w1..w8</c>.</summary>
    public Name[] NameOrRange()
    {
        var first = Name();
        if (!Accept("..")) return [first];
        var last = Name();
        var stem = first.Text.AsSpan().TrimEnd("0123456789").ToString();
        if (!last.Text.StartsWith(stem, StringComparison.Ordinal) || !int.TryParse(first.Text.AsSpan(stem.Length), out var from)
            || !int.TryParse(last.Text.AsSpan(stem.Length), out var to) || from > to)
        {
            throw new InputException("a range goes upwards between two names that differ in a final number, like w1..w8", first.Position);
        }

        return to - from < Limits.Names
            ? [.. Enumerable.Range(from, to - from + 1).Select(number => new Name($"{stem}{number}", first.Position))]
            : throw new InputException($"this range passes the limit of {Limits.Names} names", first.Position);
    }

    public bool Accept(string symbol)
    {
        var found = Peek.Is(symbol);
        if (found) _next++;
        return found;
    }

    /// <summary>Takes a run of signs, and tells whether they negate.</summary>
    private bool Signs()
    {
        var negated = false;
        while (Peek.Is("+") || Peek.Is("-")) negated ^= tokens[_next++].Is("-");
        return negated;
    }

    private Expression Product()
    {
        var first = Power();
        if (!Peek.Is("*") && !Peek.Is("/")) return first;
        List<(bool, Expression)> factors = [(false, first)];
        while (Peek.Is("*") || Peek.Is("/")) factors.Add((tokens[_next++].Is("/"), SignedPower()));
        return new Product([.. factors], first.Position);
    }

    private Expression SignedPower()
    {
        var position = Peek.Position;
        return Signs() ? new Sum([(true, Power())], position) : Power();
    }

    // Every cycle of the grammar passes through here, so this is where nesting is counted.
    private Expression Power()
    {
        if (++_depth > Limits.Nesting) throw new InputException($"nesting passes the limit of {Limits.Nesting} levels", Peek.Position);
        var result = Atom();
        if (Accept("^")) result = new Power(result, SignedPower(), result.Position);
        _depth--;
        return result;
    }

    private Expression Atom()
    {
        var token = Peek;
        if (token.Kind == TokenKind.Number) return new Number(BigInteger.Parse(tokens[_next++].Text), token.Position);
        if (token.Kind == TokenKind.Name) return Named(Name());
        if (Accept("("))
        {
            var entries = Closed(")", parser => parser.Expression());
            return entries is [var only] ? only : new Vector(entries, token.Position);
        }

        if (!Accept("[")) throw new InputException($"expected a number, a name or a bracket, not {token}", token.Position);
        return Closed("]", parser => parser.Expression()) is [var left, var right]
            ? new Bracket(left, right, token.Position)
            : throw new InputException("a Lie bracket has two entries, like [x, y]", token.Position);
    }

    private Expression Named(Name name)
    {
        if (name.Text == "I") return new ImaginaryUnit(name.Position);
        if (Accept("(")) return new Call(name.Text, Closed(")", parser => parser.Expression()), name.Position);
        return Accept("[") ? new Derivative(name, Closed("]", parser => parser.Name()), name.Position) : name;
    }

    private T[] Closed<T>(string closer, Func<Parser, T> item)
    {
        var items = List(item);
        return Accept(closer) ? items : throw new InputException($"expected an operator or '{closer}', not {Peek}", Peek.Position);
    }
}
