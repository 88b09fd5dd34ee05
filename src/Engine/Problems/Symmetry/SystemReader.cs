using Prolong.Engine.Arithmetic;
using Prolong.Engine.Differential;
using Prolong.Engine.Indices;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Symmetry;

namespace Prolong.Engine.Problems.Symmetry;

/// <summary>Reads differential equations as functions, in which each derivative is a variable of its own.</summary>
internal sealed class SystemReader
{
    private readonly Equation[] _body;
    private readonly Jet[] _jets;

    public SystemReader(ProblemFile file)
    {
        var (independent, dependent) = (file.Names("independent"), file.Names("dependent"));
        (Independent, Dependent) =
            (Array.ConvertAll(independent, name => name.Text), Array.ConvertAll(dependent, name => name.Text));
        if (Array.Find(dependent, name => Independent.Contains(name.Text)) is { } twice)
            throw new InputException($"'{twice.Text}' is declared twice", twice.Position);
        if (Independent.Length + Dependent.Length > Cone.MaxAxes)
            throw file.Error("dependent", $"the independent and dependent variables pass the limit of {Cone.MaxAxes}");
        _body = file.Body.Length > 0 ? file.Body : throw file.Error("problem", "this problem needs a differential equation");
        if (Array.Find(_body, equation => !equation.Difference.Walk().Any(part => part is Derivative)) is { } algebraic)
            throw new InputException("this equation holds no derivative", algebraic.Position);

        var derivatives = _body.SelectMany(equation => equation.Difference.Walk()).OfType<Derivative>().Select(JetOf).Distinct();
        _jets = [.. Dependent.Select((_, unknown) => new Jet(unknown, new int[Independent.Length])),
            .. derivatives.OrderBy(jet => jet.Order)];
    }

    public string[] Independent { get; }

    public string[] Dependent { get; }

    public int Order => _jets[^1].Order;

    /// <summary>The equations as they were written, in the plain syntax.</summary>
    public IEnumerable<string> Equations => _body.Select(equation =>
        $"{Flatten(equation.Left).Format()} = {(equation.Right is null ? "0" : Flatten(equation.Right).Format())}");

    /// <param name="parameters">The names of the parameters.</param>
    /// <param name="values">The numbers that stand for some of them.</param>
    public DifferentialSystem Read(string[] parameters, IEnumerable<(string Name, Gaussian Value)> values)
    {
        var differences = Array.ConvertAll(_body, equation => Flatten(equation.Difference));
        var preferred = Array.ConvertAll(_body, equation =>
            (equation.Left as Derivative ?? equation.Right as Derivative) is { } side ? JetOf(side) : null);
        return FieldReader.Reading([.. Independent, .. _jets.Select(NameOf)], parameters, reader =>
        {
            foreach (var (name, value) in values) reader.Define(name, reader.Field.Constant(value));
            reader.Adjoin(differences);
            var equations = Array.ConvertAll(differences, reader.Read);
            return new DifferentialSystem(reader.Field, _jets, equations, preferred, [.. reader.Divisors]);
        });
    }

    private static int NumberOf(Name name, string[] names, string role) => Array.IndexOf(names, name.Text) is >= 0 and var number
        ? number
        : throw new InputException($"'{name.Text}' is not {role} variable; {Spelling.Hint(name.Text, names)}", name.Position);

    private string NameOf(Jet jet) => jet.Format(Dependent[jet.Unknown], Independent);

    private Jet JetOf(Derivative derivative)
    {
        var orders = new int[Independent.Length];
        foreach (var variable in derivative.By) orders[NumberOf(variable, Independent, "an independent")]++;
        return new(NumberOf(derivative.Unknown, Dependent, "a dependent"), orders);
    }

    /// <summary>The expression with a name in the place of each derivative.</summary>
    private Expression Flatten(Expression expression) => expression switch
    {
        Derivative derivative => new Name(NameOf(JetOf(derivative)), derivative.Position),
        Sum sum => sum with { Terms = Array.ConvertAll(sum.Terms, entry => (entry.Negated, Flatten(entry.Term))) },
        Product product =>
            product with { Factors = Array.ConvertAll(product.Factors, entry => (entry.Divides, Flatten(entry.Factor))) },
        Power power => power with { Base = Flatten(power.Base), Exponent = Flatten(power.Exponent) },
        Call { Function: "conj" or "Re" or "Im" or "abs" } call => throw new InputException(
            $"{call.Function} is not analytic; write the equations for the real and imaginary parts", call.Position),
        Call call => call with { Arguments = Array.ConvertAll(call.Arguments, Flatten) },
        _ => expression,
    };
}
