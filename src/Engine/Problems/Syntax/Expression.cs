using System.Numerics;

namespace Prolong.Engine.Problems.Syntax;

/// <summary>The syntax tree that every kind of problem shares. A position is an offset into the problem's text.</summary>
internal abstract record Expression(int Position)
{
    public virtual IEnumerable<Expression> Parts => [];

    /// <summary>This expression and all that it holds, in reading order.</summary>
    public IEnumerable<Expression> Walk()
    {
        var pending = new Stack<Expression>([this]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var part in next.Parts.Reverse()) pending.Push(part);
        }
    }
}

internal sealed record Number(BigInteger Value, int Position) : Expression(Position);

internal sealed record ImaginaryUnit(int Position) : Expression(Position);

internal sealed record Name(string Text, int Position) : Expression(Position);

/// <summary>Terms added or subtracted. It is flat, so a long sum is not a deep tree; <c>-x</c> is a sum of one term.</summary>
internal sealed record Sum((bool Negated, Expression Term)[] Terms, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => Terms.Select(entry => entry.Term);
}

/// <summary>Factors multiplied or divided, from left to right. The first is never a divisor.</summary>
internal sealed record Product((bool Divides, Expression Factor)[] Factors, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => Factors.Select(entry => entry.Factor);
}

internal sealed record Power(Expression Base, Expression Exponent, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => [Base, Exponent];
}

/// <summary><c>conj(z)</c>, <c>f1(x, y)</c>.</summary>
internal sealed record Call(string Function, Expression[] Arguments, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => Arguments;

    public Expression OnlyArgument =>
        Arguments is [var only]
            ? only
            : throw new InputException($"{Function} takes one argument, not {Arguments.Length}", Position);
}

/// <summary><c>u[x,x,y]</c>.</summary>
internal sealed record Derivative(Name Unknown, Name[] By, int Position) : Expression(Position);

/// <summary>The Lie bracket <c>[x, y]</c>.</summary>
internal sealed record Bracket(Expression Left, Expression Right, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => [Left, Right];
}

/// <summary><c>(0, 1, 1)</c>, with two entries or more.</summary>
internal sealed record Vector(Expression[] Entries, int Position) : Expression(Position)
{
    public override IEnumerable<Expression> Parts => Entries;
}

/// <summary>A line of a problem's body. With no right side it means <c>= 0</c>.</summary>
internal sealed record Equation(Expression Left, Expression? Right, int Position)
{
    /// <summary>Left side minus right side.</summary>
    public Expression Difference => Right is null ? Left : new Sum([(false, Left), (true, Right)], Position);
}
