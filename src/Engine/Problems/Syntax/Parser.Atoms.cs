namespace Prolong.Engine.Problems.Syntax;

// What a power is made of: names, calls and brackets of every shape.
internal sealed partial class Parser
{
    private Expression Atom()
    {
        ExpandWord();
        var token = Peek;
        if (token.Kind == TokenKind.Number) return Number();
        if (token.Kind == TokenKind.Name) return Word(Next());
        if (token.Is($"{Alphabet.Partial}")) return Leibniz(isFraction: false);
        if (Accept(Lexer.Fraction)) return Fraction(token.Position);
        if (Accept("|")) return new Call("abs", Enclosed("|"), token.Position);
        if (token.Nesting <= 0) throw new InputException($"expected a number, a name or a bracket, not {token}", token.Position);
        return (token.Text, Arguments()) switch
        {
            (_, [var only]) => only,
            ("[", [var left, var right]) => new Bracket(left, right, token.Position),
            ("[", _) => throw new InputException("a Lie bracket has two entries, like [x, y]", token.Position),
            (_, var entries) => new Vector(entries, token.Position),
        };
    }

    /// <summary>The expressions in the bracket, of any shape, that opens next.</summary>
    private Expression[] Arguments() => Peek.Nesting > 0
        ? Enclosed(Next().Text switch { "(" => ")", "[" => "]", _ => "}" })
        : throw new InputException($"expected a bracket, not {Peek}", Peek.Position);

    private Expression[] Enclosed(string closer)
    {
        var outer = _isInModulus;
        _isInModulus = closer == "|";
        var entries = List(parser => parser.Expression());
        _isInModulus = outer;
        Expect(closer);
        return entries;
    }

    private Expression Fraction(int position)
    {
        if (Peek.Is("{") && IsDifferential(Ahead(1))) return Leibniz(isFraction: true);
        Expression Part() => Peek.Is("{")
            ? Nested(static parser => parser.Atom())
            : throw new InputException("\\frac takes two parts in braces", position);
        return new Product([(false, Part()), (true, Part())], position);
    }

    private Expression Word(Token token)
    {
        var word = token.Text;
        if (word == "I" || (word == "i" && vocabulary.IsFree(word))) return new ImaginaryUnit(token.Position);
        if (vocabulary.Function(word) is { } function) return Apply(function, token.Position);
        if (vocabulary.IsFree(word) && !vocabulary.IsVariable(word) && Peek.Nesting > 0 && Foreign(token) is { } foreign)
            return foreign;
        if (Peek.Is("(") && !vocabulary.IsVariable(word)) return new Call(word, Arguments(), token.Position);

        // Maple's z[1].
        if (Peek.Is("[") && Ahead(1).Kind == TokenKind.Number && Ahead(2).Is("]"))
        {
            word += Ahead(1).Text;
            _next += 3;
        }

        var name = new Name(vocabulary.Spell(word), token.Position);
        if (Accept(Lexer.Bar)) return new Call("conj", [name], token.Position);
        if (!Peek.Is("[") || vocabulary.HasLieBrackets || vocabulary.IsMathematica) return name;
        if (vocabulary.Independent.Length > 0 && !vocabulary.Unknowns.Contains(name.Text))
        {
            if (vocabulary.IsVariable(word)) return name;
            if (vocabulary.Unknowns.Length == 0 && word != "u") return new Call(word, Arguments(), token.Position);
        }

        Next();
        var by = List(parser => parser.Name());
        Expect("]");
        return new Derivative(name, by, token.Position);
    }

    /// <summary>A known function with its argument, as in <c>Re(z)</c>, <c>Re[z]</c>, <c>Re z</c> or <c>sin^2 x</c>.</summary>
    private Expression Apply(string function, int position)
    {
        if (Accept("^"))
        {
            var exponent = Nested(static parser => parser.Atom());
            return exponent is Number
                ? new Power(Nested(parser => parser.Apply(function, position)), exponent, position)
                : throw new InputException(
                    $"a power of {function} is a whole number; inverse functions are not read", exponent.Position);
        }

        if (Peek.Nesting > 0) return new Call(function, Arguments(), position);
        if (!StartsFactor(Peek))
            throw new InputException($"{function} needs an argument; to use the word as a name, declare it", position);
        var argument = Power();

        // Re z conj(z) may be either Re(z conj z) or Re(z) conj(z). In sin x cos y and Re w |z|^2 there is no such doubt.
        var isPart = function is "Re" or "Im";
        var hasOperator = Peek.Is("*") || Peek.Is("/");
        var after = Ahead(hasOperator ? 1 : 0);
        var next = after.Kind == TokenKind.Name ? vocabulary.Function(after.Text) : null;
        var isClear = after.Is("|")
            || (isPart ? after.Kind == TokenKind.Number || next is "Re" or "Im" or "abs" : next is not (null or "conj"));
        return (hasOperator || StartsFactor(after)) && !isClear
            ? throw new InputException($"it is ambiguous how far {function} reaches; put its argument in brackets", position)
            : new Call(function, [argument], position);
    }

    /// <summary>The calls by which Maple, Mathematica and SymPy write numbers and derivatives.</summary>
    private Expression? Foreign(Token token) => token.Text switch
    {
        "Rational" => Arguments() is [var top, var bottom]
            ? new Product([(false, top), (true, bottom)], token.Position)
            : throw new InputException("Rational takes two numbers", token.Position),
        "S" or "Integer" when Ahead(1).Kind == TokenKind.Number && Ahead(2).Is(")") => Arguments()[0],
        "Derivative" when Peek.Is("[") => MathematicaDerivative(token.Position),
        "diff" or "Diff" or "D" or "Derivative" when vocabulary.Unknowns.Length > 0 => DerivativeCall(),
        _ => null,
    };
}
