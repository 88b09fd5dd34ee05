using System.Text.Json;
using CsCheck;
using Prolong.Engine.Differential;
using Prolong.Engine.Polynomials;
using Prolong.Engine.Problems.Pde;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Engine.Tests.Symmetry;

/// <summary>
/// Equations y'' = f(x, y, p) with p = y'. The printed text is read back into a field that knows the relations among its
/// functions, and held against the classical formula for the second prolongation and the definition of the bracket.
/// </summary>
public class ClosedFormTests
{
    [Theory]
    [InlineData("-y", 8)] // sines and cosines
    [InlineData("y", 8)]
    [InlineData("2*y", 8)] // irrational exponents
    [InlineData("-p - y", 8)]
    [InlineData("p^2", 8)] // exponentials of y
    [InlineData("p^2/y", 8)] // logarithms, up to their squares
    [InlineData("-p/x - y/x^2", 8)] // cos(log(x))
    [InlineData("-2*y/(9*x^2)", 8)] // cube roots
    [InlineData("12*y/x^2", 8)] // poles, and polynomials of a high degree
    [InlineData("(2*x*p - 2*y)/(1 - x^2)", 8)] // Legendre functions of the second kind
    [InlineData("-3*y*p - y^3", 8)]
    [InlineData("1/y^3 - y", 3)]
    [InlineData("-5*p - 6*y + y^2", 2)]
    [InlineData("(1 + p^2)^(3/2)", 3)]
    public void Every_generator_is_found_and_the_table_holds(string f, int dimension)
    {
        var result = Solve(f);
        Assert.Equal(($"{dimension}", "0"), (result.Value("dimension"), result.Value("withoutClosedForm")));
        Assert.Equal(dimension, result.Fields().Length);
        Verify(f, result);
    }

    [Theory]
    [InlineData("x*y", 7)] // Airy functions
    [InlineData("(x^2 + 1)*y", 4)] // exp(x^2/2) and an error function
    [InlineData("sin(x)*y", 7)]
    public void A_linear_equation_has_sl3_with_or_without_closed_forms(string f, int missing)
    {
        var result = Solve(f);
        Assert.Equal(("sl(3,R), dimension 8", $"{missing}"), (result.Value("summary"), result.Value("withoutClosedForm")));
        Assert.Equal(missing, result.GetProperty("initialValues").Values("one").Length);
        Assert.NotEmpty(result.Values("basis"));
    }

    // (y + a·x^k + b·x·y)'' = 0 is the free particle in other coordinates.
    [Fact]
    public void A_free_particle_in_disguise_is_recognised() =>
        Property.Holds(Gen.Select(Gen.Int[-3, 3], Gen.Int[-3, 3], Gen.Int[2, 4]), samples: 6, sample =>
        {
            var (a, b, k) = sample;
            var f = $"-(({a * k * (k - 1)})*x^{k - 2} + ({2 * b})*p)/(1 + ({b})*x)";
            var result = Solve(f);
            Assert.Equal(("sl(3,R), dimension 8", "0"), (result.Value("summary"), result.Value("withoutClosedForm")));
            Verify(f, result);
        });

    [Fact]
    public void The_functions_of_the_equation_enter_the_search()
    {
        var sphere = Symmetries.Of("t; a, b", "a'' = sin(a)*cos(a)*b'^2; b'' = -2*cos(a)/sin(a)*a'*b'");
        Assert.Equal("su(2) with a radical of dimension 2, dimension 5", sphere.Value("summary"));
        Assert.Equal(5, sphere.Fields().Length);
    }

    private static JsonElement Solve(string f) =>
        Symmetries.Of("x; y", $"y'' = {f.Replace("p", "y'", StringComparison.Ordinal)}");

    private static Expression Parse(string text) => new Parser(Lexer.Lines(text)[0]).Whole(parser => parser.Expression());

    private static void Verify(string right, JsonElement result)
    {
        static string Component(JsonElement field, string name) => field.TryGetProperty(name, out var value) ? $"{value}" : "0";
        var (field, f, fields) = FieldReader.Reading(["x", "y", "p"], [], reader =>
        {
            RationalFunction[][] read =
                [.. result.Fields()
                    .Select(x => new[] { reader.Read(Parse(Component(x, "x"))), reader.Read(Parse(Component(x, "y"))) })];
            var function = reader.Read(Parse(right));
            return (reader.Field, function, read);
        });

        var p = RationalFunction.Variable(2);
        RationalFunction Total(RationalFunction g) => Apply(field, [RationalFunction.One, p, f], g);
        foreach (var x in fields)
        {
            var first = field.Reduce(Total(x[1]) - p * Total(x[0]));
            Assert.True(field.Reduce(Total(first) - f * Total(x[0]) - Apply(field, [.. x, first], f)).IsZero);
        }

        var table = result.GetProperty("brackets").EnumerateArray()
            .ToLookup(entry => (entry.GetProperty("left").GetInt32() - 1, entry.GetProperty("right").GetInt32() - 1));
        Assert.Empty(
            from i in Enumerable.Range(0, fields.Length)
            from j in Enumerable.Range(i + 1, fields.Length - i - 1)
            from k in Enumerable.Range(0, 2)
            let stated = table[(i, j)].SelectMany(entry => entry.GetProperty("value").EnumerateObject()).Select(term =>
                fields[int.Parse(term.Name) - 1][k] * FieldReader.Reading([], [], reader => reader.Read(Parse($"{term.Value}"))))
            let bracket = Apply(field, fields[i], fields[j][k]) - Apply(field, fields[j], fields[i][k])
            where !field.Reduce(bracket - RationalFunction.Sum([.. stated])).IsZero
            select (i, j));
    }

    private static RationalFunction Apply(DifferentialField field, RationalFunction[] vector, RationalFunction g) =>
        field.Reduce(RationalFunction.Sum([.. vector.Select((component, k) => component * field.Derivative(g, k))]));
}
