namespace Prolong.Engine.Problems.Syntax;

// The many ways to write a derivative. Each ends as Derivative nodes, by way of Differentiation.
internal sealed partial class Parser
{
    private Differentiation Calculus => field ??= new(vocabulary.Unknowns);

    /// <summary>
    /// An atom with what follows it: primes, subscripts, <c>^{(4)}</c>, <c>.diff(x)</c>, and an unknown's own arguments.
    /// </summary>
    private Expression Differentiated(Expression atom)
    {
        while (true)
        {
            var position = Peek.Position;
            if (Accept("'")) atom = Calculus.Apply(atom, Ordinary(1, position));
            else if (Peek.Kind == TokenKind.Subscript) atom = Calculus.Apply(atom, Directions(Next()));
            else if (AcceptAll(".", "diff", "(")) atom = Calculus.Apply(atom, DirectionsUntil(")", position));
            else if (IsJet(atom) && RaisedOrder() is { } order) atom = Calculus.Apply(atom, Ordinary(order, position));
            else if (!IsJet(atom) || !AcceptOwnArguments()) return atom;
        }
    }

    private bool IsJet(Expression atom) => atom is Derivative || (atom is Name name && vocabulary.Unknowns.Contains(name.Text));

    private bool IsDifferential(Token token) =>
        token.Is($"{Alphabet.Partial}")
            || (token.Kind == TokenKind.Name && vocabulary.Expand(token) is [{ Kind: TokenKind.Symbol }, ..]);

    private bool AcceptAll(params ReadOnlySpan<string> texts)
    {
        for (var i = 0; i < texts.Length; i++)
            if (Ahead(i).Text != texts[i]) return false;
        foreach (var _ in texts) Next();
        return true;
    }

    /// <summary>The order in <c>y^{(4)}</c> or <c>y^{\prime\prime}</c>.</summary>
    private int? RaisedOrder()
    {
        if (AcceptAll("^", "'")) return 1;
        if (!Peek.Is("^") || !Ahead(1).Is("{")) return null;
        var primes = 0;
        while (primes <= Limits.DerivativeOrder && Ahead(2 + primes).Is("'")) primes++;
        if (primes > 0 && AcceptAll(["^", "{", .. Enumerable.Repeat("'", primes), "}"])) return primes;
        var order = Ahead(3);
        return order.Kind == TokenKind.Number && AcceptAll("^", "{", "(", order.Text, ")", "}") ? Order(order) : null;
    }

    /// <summary>
    /// Takes the (x, t) of <c>u(x, t)</c>. A bracket that holds anything but independent variables is a factor.
    /// </summary>
    private bool AcceptOwnArguments()
    {
        var isSquare = Peek.Is("[") && vocabulary.IsMathematica;
        if (!Peek.Is("(") && !isSquare) return false;
        var count = 0;
        bool IsIndependent(Token token) =>
            token.Kind == TokenKind.Name && vocabulary.Independent.Contains(vocabulary.Declared(token.Text));
        while (IsIndependent(Ahead(2 * count + 1)) && Ahead(2 * count + 2).Is(",")) count++;
        var isOwn = IsIndependent(Ahead(2 * count + 1)) && Ahead(2 * count + 2).Nesting < 0;
        if (!isOwn && !isSquare) return false;
        var position = Peek.Position;
        var (arguments, all) = (Arguments().Select(argument => argument.Format()), vocabulary.Independent);
        if (arguments.Order().SequenceEqual(all.Order())) return true;
        throw new InputException($"an unknown is a function of all of {string.Join(", ", all)}, and of nothing else", position);
    }

    private Name[] Ordinary(int order, int position) => vocabulary.Independent is [var only]
        ? [.. Enumerable.Repeat(new Name(only, position), order)]
        : throw new InputException(
            "this way to write a derivative needs exactly one independent variable; write u[x] or u_x", position);

    private Name[] Directions(Token subscript) =>
        vocabulary.Directions(subscript.Text, subscript.Position)?.Select(name => new Name(name, subscript.Position)).ToArray()
        ?? throw new InputException($"the subscript {subscript} is not made of independent variables", subscript.Position);

    /// <summary>
    /// The rest of a call's arguments as variables with orders: <c>x, x</c>, <c>x$2</c>, <c>x, 2</c>, <c>(x, 2)</c>, <c>{x,
    /// 2}</c>.
    /// </summary>
    private Name[] DirectionsUntil(string closer, int position)
    {
        if (Accept(closer)) return Ordinary(1, position);
        var directions = List(_ =>
        {
            var isPair = Peek.Nesting > 0;
            if (isPair) Next();
            var variable = Variable();
            var order = Accept("$") || (Ahead(1).Kind == TokenKind.Number && Accept(",")) ? Order(Next()) : 1;
            if (isPair && !Accept(")") && !Accept("]")) Expect("}");
            return Enumerable.Repeat(variable, order);
        });
        Expect(closer);
        return [.. directions.SelectMany(run => run)];
    }

    private Name Variable()
    {
        ExpandWord();
        var name = Name();
        return vocabulary.Independent.Contains(name.Text)
            ? name
            : throw new InputException(
                $"'{name.Text}' is not an independent variable; {Spelling.Hint(name.Text, vocabulary.Independent)}",
                name.Position);
    }

    private static int Order(Token token) => int.TryParse(token.Text, out var order) && order <= Limits.DerivativeOrder
        ? order
        : throw new InputException($"an order is a whole number within the limit of {Limits.DerivativeOrder}", token.Position);

    private int OptionalOrder()
    {
        if (!Accept("^")) return 1;
        var isBraced = Accept("{");
        var order = Order(Peek);
        Next();
        if (isBraced) Expect("}");
        return order;
    }

    /// <summary><c>diff(f, x)</c>, <c>D[f, x]</c>, <c>Derivative(f, x)</c>, and Maple's <c>D(y)</c>.</summary>
    private Expression DerivativeCall()
    {
        var opener = Next();
        var operand = Expression();
        Accept(",");
        return Calculus.Apply(operand, DirectionsUntil(opener.Is("[") ? "]" : ")", opener.Position));
    }

    /// <summary><c>Derivative[2, 1][u][x, t]</c>.</summary>
    private Expression MathematicaDerivative(int position)
    {
        var orders = Array.ConvertAll(Arguments(), order => ProblemFile.Integer(order, 0, Limits.DerivativeOrder));
        var (operand, variables) = (Arguments(), Arguments());
        return operand is [Name unknown] && variables.Length == orders.Length
            && variables.Select(variable => (variable as Name)?.Text).Order().SequenceEqual(vocabulary.Independent.Order())
            ? Calculus.Apply(unknown, [.. variables.Cast<Name>().Zip(orders, Enumerable.Repeat).SelectMany(run => run)])
            : throw new InputException("expected Derivative[orders][unknown][independent variables]", position);
    }

    /// <summary><c>∂_x u</c>, <c>∂²u/∂x∂y</c>, <c>dy/dx</c>, <c>d/dx f</c>, and the same as a LaTeX fraction.</summary>
    private Expression Leibniz(bool isFraction)
    {
        if (isFraction) Expect("{");
        ExpandWord();
        var position = Next().Position;
        if (Peek.Kind == TokenKind.Subscript && !isFraction)
        {
            var (once, times) = (Directions(Next()), OptionalOrder());
            return Calculus.Apply(Power(), [.. Enumerable.Repeat(once, times).SelectMany(run => run)]);
        }

        var order = OptionalOrder();
        var operand = Peek.Is(isFraction ? "}" : "/") ? null : Power();
        foreach (var symbol in isFraction ? (string[])["}", "{"] : ["/"]) Expect(symbol);
        List<Name> by = [];
        while (by.Count < order && IsDifferential(Peek))
        {
            ExpandWord();
            Next();
            by.AddRange(Enumerable.Repeat(Variable(), OptionalOrder()));
        }

        if (by.Count != order) throw new InputException("the orders above and below in this derivative differ", position);
        if (isFraction) Expect("}");
        return Calculus.Apply(operand ?? Power(), [.. by]);
    }
}
