using System.Numerics;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>Recursive descent over one logical line: lists, equations, sums, products and powers.</summary>
internal sealed partial class Parser(Token[] tokens, Vocabulary vocabulary, int start = 0)
{
    private readonly Stack<Token> _expanded = new(); // tokens that a word stood for, before the rest of the line
    private int _next = start;
    private int _depth;
    private bool _isInModulus; // so that the next bar closes it, and does not open another

    /// <summary>A parser for which every word stands as it is.</summary>
    public Parser(Token[] tokens)
        : this(tokens, Vocabulary.Literal)
    {
    }

    private Token Peek => Ahead(0);

    /// <summary>Reads one equation or expression as the engine writes them, such as a string of an answer.</summary>
    public static Equation ParseEquation(string text) => Lexer.Lines(text) is [var line]
        ? new Parser(line).Whole(parser => parser.Equation())
        : throw new InputException("expected one expression", 0);

    /// <summary>Reads the rest of the line by a rule, which must use all of it.</summary>
    public T Whole<T>(Func<Parser, T> rule)
    {
        var result = rule(this);
        return Peek.Kind == TokenKind.EndOfLine ? result : throw new InputException($"unexpected {Peek}", Peek.Position);
    }

    public T[] List<T>(Func<Parser, T> item)
    {
        List<T> items = [item(this)];
        while (Accept(",")) items.Add(item(this));
        return [.. items];
    }

    /// <summary>
    /// A line of the body: equations between commas, perhaps assigned to a name and gathered in a set or a list.
    /// </summary>
    public Equation[] Equations()
    {
        if (Peek.Kind == TokenKind.Name && Ahead(1).Is(":=")) _next += 2;
        var isGathered = (Peek.Is("{") || (Peek.Is("[") && !vocabulary.HasLieBrackets))
            && Ahead(BracketLength(0)).Kind == TokenKind.EndOfLine;
        if (isGathered) Next();
        var equations = List(parser =>
        {
            var equation = parser.Equation();
            var isDecimalComma = Peek.Is(",") && tokens[_next - 1].Kind == TokenKind.Number && Ahead(1).Kind == TokenKind.Number
                && Ahead(1).Position == Peek.Position + 1;
            return isDecimalComma
                ? throw new InputException(
                    "a decimal has a point, not a comma; a comma and a space part two equations", Peek.Position)
                : equation;
        });
        if (isGathered) Expect(tokens[^2].Text);
        return equations;
    }

    public Equation Equation()
    {
        var position = Peek.Position;
        if (Peek is { Kind: TokenKind.Name, Text: "Eq" } && Ahead(1).Is("(") && vocabulary.IsFree("Eq"))
        {
            Next();
            return Arguments() is [var first, var second]
                ? new(first, second, position)
                : throw new InputException("Eq takes two sides", position);
        }

        var left = Expression();
        if (!Accept("=")) return new(left, null, position);

        // A paper names a right side on the way: w − conj(w) = Ξ(z, conj z) := 2 i z conj(z).
        var label = Peek.Kind != TokenKind.Name ? 0 : 1 + (Ahead(1).Is("(") ? BracketLength(1) : 0);
        if (Ahead(label).Is(":=")) _next += label + 1;
        return new(left, Expression(), position);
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
        ? new(vocabulary.Declared(Peek.Text) ?? Peek.Text, Next().Position)
        : throw new InputException($"expected a name, not {Peek}", Peek.Position);

    /// <summary>One name, or all those of a range such as <c>w1..w8</c> or <c>w1, ..., w8</c>.</summary>
    public Name[] NameOrRange()
    {
        var first = Name();
        if (Peek.Is(",") && Ahead(1).Is("..")) Next();
        if (!Accept("..")) return [first];
        Accept(",");
        var last = Name();
        var stem = first.Text.AsSpan().TrimEnd("0123456789").ToString();
        if (!last.Text.StartsWith(stem, StringComparison.Ordinal) || !int.TryParse(first.Text.AsSpan(stem.Length), out var from)
            || !int.TryParse(last.Text.AsSpan(stem.Length), out var to) || from > to)
        {
            throw new InputException(
                "a range goes upwards between two names that differ in a final number, like w1..w8", first.Position);
        }

        return to - from < Limits.Names
            ? [.. Enumerable.Range(from, to - from + 1).Select(number => new Name($"{stem}{number}", first.Position))]
            : throw new InputException($"this range passes the limit of {Limits.Names} names", first.Position);
    }

    public bool Accept(string symbol)
    {
        var found = Peek.Is(symbol);
        if (found) Next();
        return found;
    }

    private void Expect(string symbol)
    {
        if (!Accept(symbol)) throw new InputException($"expected '{symbol}', not {Peek}", Peek.Position);
    }

    private Token Ahead(int count) =>
        count < _expanded.Count
            ? _expanded.ElementAt(count)
            : tokens[Math.Min(_next + count - _expanded.Count, tokens.Length - 1)];

    private Token Next() => _expanded.Count > 0 ? _expanded.Pop() : tokens[_next++];

    /// <summary>How many tokens the bracket that opens some way ahead has, its own two included.</summary>
    private int BracketLength(int ahead)
    {
        var length = 1;
        for (var open = 1; open > 0; length++) open += Ahead(ahead + length).Nesting;
        return length;
    }

    /// <summary>Replaces the next word by what it stands for, until it is a single thing.</summary>
    private void ExpandWord()
    {
        while (Peek.Kind == TokenKind.Name && vocabulary.Expand(Peek) is { } pieces)
        {
            Next();
            for (var i = pieces.Length - 1; i >= 0; i--) _expanded.Push(pieces[i]);
        }
    }

    /// <summary>Takes a run of signs, and tells whether they negate.</summary>
    private bool Signs()
    {
        var negated = false;
        while (Peek.Is("+") || Peek.Is("-")) negated ^= Next().Is("-");
        return negated;
    }

    private bool StartsFactor(Token token) => token.Kind is TokenKind.Name or TokenKind.Number || token.Nesting > 0
        || token.Is(Lexer.Fraction) || token.Is($"{Alphabet.Partial}") || (token.Is("|") && !_isInModulus);

    private Expression Product()
    {
        var first = Power();
        List<(bool Divides, Expression)>? factors = null;
        while (Peek.Is("*") || Peek.Is("/") || StartsFactor(Peek))
        {
            factors ??= [(false, first)];
            if (!StartsFactor(Peek)) factors.Add((Next().Is("/"), SignedPower()));
            else if (factors[^1].Divides)
                throw new InputException("this is ambiguous: write a/(b*c) or (a/b)*c, with brackets", Peek.Position);
            else if (Peek.Kind == TokenKind.Number)
                throw new InputException($"an operator is missing before {Peek}", Peek.Position);
            else factors.Add((false, Power()));
        }

        return factors is null ? first : new Product([.. factors], first.Position);
    }

    private Expression SignedPower()
    {
        var position = Peek.Position;
        return Signs() ? new Sum([(true, Power())], position) : Power();
    }

    private Expression Power()
    {
        var result = Nested(static parser => parser.Differentiated(parser.Atom()));
        if (!Accept("^")) return result;
        var exponent = Nested(static parser => parser.SignedPower());
        return result is Name { Text: "e" or "E" } euler && vocabulary.IsFree(euler.Text)
            ? new Call("exp", [exponent], euler.Position)
            : new Power(result, exponent, result.Position);
    }

    // Every cycle of the grammar passes through here.
    private Expression Nested(Func<Parser, Expression> rule)
    {
        if (++_depth > Limits.Nesting)
            throw new InputException($"nesting passes the limit of {Limits.Nesting} levels", Peek.Position);
        var result = rule(this);
        _depth--;
        return result;
    }

    /// <summary>An integer, or an exact decimal. The e of <c>2e3</c> is an exponent unless it begins a declared name.</summary>
    private Expression Number()
    {
        var token = Next();
        var point = token.Text.IndexOf('.');
        var digits = new Number(BigInteger.Parse(point < 0 ? token.Text : token.Text.Remove(point, 1)), token.Position);
        var scale = (point < 0 ? 0 : point + 1 - token.Text.Length) + DecimalExponent(token.Position + token.Text.Length);
        return scale == 0 ? digits
            : new Product(
                [(false, digits), (scale < 0, new Number(BigInteger.Pow(10, Math.Abs(scale)), token.Position))], token.Position);
    }

    private int DecimalExponent(int position)
    {
        if (Peek is not { Kind: TokenKind.Name, Text: ['e' or 'E', .. var digits] } || Peek.Position != position
            || !vocabulary.IsFree(Peek.Text)) return 0;
        var isSigned = digits.Length == 0 && (Ahead(1).Is("-") || Ahead(1).Is("+")) && Ahead(2).Kind == TokenKind.Number
            && Ahead(2).Position == position + 2;
        if (!int.TryParse(isSigned ? Ahead(1).Text + Ahead(2).Text : digits, out var exponent)) return 0;
        if (Math.Abs((long)exponent) > Limits.DecimalExponent)
            throw new InputException($"this exponent passes the limit of {Limits.DecimalExponent}", position);
        _next += isSigned ? 3 : 1;
        return exponent;
    }
}
