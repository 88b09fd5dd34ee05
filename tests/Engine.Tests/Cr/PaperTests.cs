using System.Text.Json;

namespace Prolong.Engine.Tests.Cr;

/// <summary>Theorems 5.1 to 5.3 of Sabzevari, Hashemi, M.-Alizadeh and Merker (2014), in the paper's own numbering.</summary>
public class PaperTests
{
    // The paper's X1 to X8 are ∂w1 to ∂w8. The others are known here by their z component.
    private static readonly string[] WithRotation = ["z", "I*z", "1", "I"];
    private static readonly string[] WithoutRotation = ["z", "1", "I"];

    private const string Dilation = "1,9=2*1 2,9=3*2 3,9=3*3 4,9=4*4 5,9=4*5 6,9=4*6 7,9=5*7 8,9=5*8";

    private const string SharedByM1AndM2 = Dilation
        + " 2,10=1*3 3,10=-1*2 4,10=2*5 5,10=-2*4 1,11=4*2 1,12=4*3 2,11=3*4+2*6 2,12=3*5"
        + " 3,11=3*5 3,12=-3*4+2*6 9,11=-1*11 9,12=-1*12 10,11=-1*12 10,12=1*11 11,12=4*1";

    [Fact]
    public void M1_has_the_table_of_theorem_5_1() =>
        AssertTable("m1", WithRotation, SharedByM1AndM2 + " 7,10=3*8 8,10=-3*7 4,11=4*7 4,12=4*8 5,11=4*8 5,12=-4*7");

    // The paper prints 0 for [X6, X12], against its own X12, whose ∂w8 component holds 6 w6.
    [Fact]
    public void M2_has_the_table_of_theorem_5_2_with_its_misprint_corrected() =>
        AssertTable(
            "m2", WithRotation, SharedByM1AndM2 + " 7,10=1*8 8,10=-1*7 4,11=2*7 4,12=-2*8 5,11=2*8 5,12=2*7 6,11=6*7 6,12=6*8");

    [Fact]
    public void M3_has_the_table_of_theorem_5_3() => AssertTable("m3", WithoutRotation, Dilation
        + " 1,10=4*2 1,11=4*3 2,10=3*4+2*6 2,11=3*5 3,10=3*5 3,11=-3*4+2*6 4,10=2*7+4*8 5,11=2*7+-4*8 6,10=6*7"
        + " 9,10=-1*10 9,11=-1*11 10,11=4*1");

    [Fact]
    public void M1_has_the_generators_and_the_grading_of_theorem_5_1()
    {
        var result = Solving.OnlyCase(Repository.Example("m1"));

        Assert.Equal("""{"-5":2,"-4":3,"-3":2,"-2":1,"-1":2,"0":2}""", result.GetProperty("grading").GetRawText());
        Assert.True(result.GetProperty("complete").GetBoolean());
        Assert.Equal("[11,12]", result.GetProperty("isotropy").GetRawText());
        Assert.Equal(
            ["1", "2*I*z", "2*I*z^2 + 4*w1", "2*z^2", "2*I*z^3 + 3*w2", "2*z^3 + 3*w3", "2*w2", "2*I*z^4 + 4*w4", "2*z^4 + 4*w5"],
            result.GetProperty("generators")[8].GetProperty("field").EnumerateObject()
                .Select(component => component.Value.GetString()));
    }

    /// <summary>An entry <c>i,j=a*k+b*l</c> says [Xi, Xj] = a Xk + b Xl. The entries that are left out are zero.</summary>
    private static void AssertTable(string model, string[] zComponents, string table)
    {
        var result = Solving.OnlyCase(Repository.Example(model));
        int InPaper(JsonElement field) => field.TryGetProperty("z", out var z)
            ? 9 + Array.IndexOf(zComponents, z.GetString())
            : int.Parse(Assert.Single(field.EnumerateObject()).Name[1..]);
        var numbers = result.GetProperty("generators").EnumerateArray()
            .Select(generator => InPaper(generator.GetProperty("field"))).ToArray();

        var entries = result.GetProperty("brackets").EnumerateArray().Select(bracket =>
        {
            var (i, j) =
                (numbers[bracket.GetProperty("left").GetInt32() - 1], numbers[bracket.GetProperty("right").GetInt32() - 1]);
            var terms = bracket.GetProperty("value").EnumerateObject()
                .Select(term =>
                    (Element: numbers[int.Parse(term.Name) - 1], Scalar: int.Parse(term.Value.GetString()!) * Math.Sign(j - i)));
            var value = string.Join('+', terms.Order().Select(term => $"{term.Scalar}*{term.Element}"));
            return $"{Math.Min(i, j)},{Math.Max(i, j)}={value}";
        });

        Assert.Equal(Enumerable.Range(1, 8 + zComponents.Length), numbers.Order());
        Assert.Equal(table.Split(' ').Order(), entries.Order());
    }
}
