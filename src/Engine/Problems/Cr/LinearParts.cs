using Prolong.Engine.Arithmetic;
using Prolong.Engine.Cr;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Problems.Cr;

/// <summary>What the equations of a model are to first order at 0.</summary>
/// <param name="Chart">Coordinates in which each linear part is an Im y.</param>
/// <param name="Solved">For each line, its w, and the factor that makes its linear part Im y.</param>
internal sealed record LinearParts(Chart Chart, (int W, Gaussian Factor)[] Solved)
{
    /// <summary>Reads with each of the first names, the free parameters, set to 0.</summary>
    public static LinearParts Read(Equation[] lines, string[] names, int parameters, Dictionary<string, Gaussian> values)
    {
        var n = names.Length;
        var numbers = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[] conjugates = [.. Enumerable.Range(n, n), .. Enumerable.Range(0, n)];
        Polynomial ValueOf(Expression node) =>
            node is Name name && values.TryGetValue(name.Text, out var value) ? Polynomial.Constant(value)
            : Coordinate(node, numbers) is var x && x >= parameters ? Polynomial.Variable(x)
            : Polynomial.Zero;
        var reader = new PolynomialReader(ValueOf) { Conjugates = conjugates, MaxDegree = 1, ReciprocalOf = Reciprocal };

        // The y of a w is variable n + w until all are found, so that it is told apart from its x.
        var (forms, inverse, isW) = (Variables(n), Variables(n), names.Select((_, x) => x < parameters).ToArray());
        var solved = new (int, Gaussian)[lines.Length];
        foreach (var (number, line) in lines.Index())
        {
            var linear = reader.Read(line.Difference);
            if (!linear.ConstantTerm.IsZero)
                throw new InputException("the model must pass through the origin, but this equation fails at 0", line.Position);
            var factor = RealFactor(linear, conjugates, line);
            var form = linear.Keep(x => x[0].Variable < n) * (2 * Gaussian.I * factor);
            var rest = new Substitution(x => inverse[x]).Apply(form, CancellationToken.None);
            var written = line.Difference.Walk().OfType<Name>().Select(name => numbers.GetValueOrDefault(name.Text));
            var w = written.Concat(Enumerable.Range(0, n)).FirstOrDefault(x => !rest.Derivative(x).IsZero, -1);
            if (w < 0)
                throw new InputException(
                    "the model is not generic: over C, this equation's linear part depends on those before it", line.Position);

            // A real factor is free, and is spent on making the usual ways to write an equation give y = w or y = i w.
            var slope = rest.Derivative(w).ConstantTerm;
            Gaussian scale = (slope.Re.IsZero ? slope.Im : slope.Re).Inverse();
            var solution = Polynomial.Variable(w) + (Polynomial.Variable(n + w) - rest * scale) * (slope * scale).Inverse();
            var eliminate = new Substitution(x => x == w ? solution : Polynomial.Variable(x));
            for (var x = 0; x < n; x++)
                if (x == w || (isW[x] && inverse[x].Count > 1)) inverse[x] = eliminate.Apply(inverse[x], CancellationToken.None);
            (forms[w], isW[w], solved[number]) = (form * scale, true, (w, factor * scale));
        }

        var rename = new Substitution(y => Polynomial.Variable(y % n));
        return new(new(forms, Array.ConvertAll(inverse, x => rename.Apply(x, CancellationToken.None)), isW, parameters), solved);
    }

    public static InputException NotReal(Equation line) =>
        new("this equation is not real: it says more than one real condition. Is a Re, an Im or a conj missing?", line.Position);

    /// <summary>A number that makes a linear part real, as 1/(2i) does for w − conj(w).</summary>
    private static Gaussian RealFactor(Polynomial linear, int[] conjugates, Equation line)
    {
        if (linear.IsZero)
            throw new InputException(
                "the model is not generic at the origin: this equation has no linear term, such as Im(w), to solve for",
                line.Position);
        var (x, a) = linear.Terms[0];
        var b = linear.Derivative(conjugates[x[0].Variable]).ConstantTerm;
        var factor = (a + b).IsZero ? a.Conjugate() * Gaussian.I : (a + b).Conjugate();
        var real = linear * factor;
        return real.Equals(real.Conjugate(conjugates)) ? factor : throw NotReal(line);
    }

    // To first order 1/(c + l) = (2c − (c + l))/c².
    private static Polynomial Reciprocal(Polynomial divisor, Expression at) => divisor.ConstantTerm is { IsZero: false } c
        ? (Polynomial.Constant(2 * c) - divisor) * (c * c).Inverse()
        : throw QuotientReader.SingularDivisor(at);

    private static Polynomial[] Variables(int count) => [.. Enumerable.Range(0, count).Select(Polynomial.Variable)];

    private static int Coordinate(Expression node, Dictionary<string, int> numbers) => node switch
    {
        Name name when numbers.TryGetValue(name.Text, out var number) => number,
        Name name => throw new InputException(
            $"'{name.Text}' is not among the coordinates; {Spelling.Hint(name.Text, numbers.Keys)}", name.Position),
        _ => throw new InputException("the equation of a CR model holds no derivative, Lie bracket or vector", node.Position),
    };
}
