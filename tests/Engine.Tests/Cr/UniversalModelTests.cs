using Prolong.Engine.Problems.Cr;

namespace Prolong.Engine.Tests.Cr;

public class UniversalModelTests
{
    [Fact]
    public void In_CR_dimension_1_the_negative_weights_have_the_Witt_numbers()
    {
        var result = Solving.OnlyCase(UniversalProblem.Text(1, 125, Solving.Cancel), new(Structure: false));
        var grading = result.GetProperty("grading");

        Assert.Equal([2, 1, 2, 3, 6, 9, 18, 30, 56], Enumerable.Range(1, 9)
            .Select(depth => grading.GetProperty($"{-depth}").GetInt32()));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 6)]
    [InlineData(1, 12)]
    [InlineData(1, 21)]
    [InlineData(1, 69)]
    [InlineData(2, 16)]
    [InlineData(2, 47)]
    [InlineData(3, 45)]
    public void A_full_model_of_length_3_or_more_has_only_GL_n_C_for_isotropy(int n, int k)
    {
        var result = Solving.OnlyCase(UniversalProblem.Text(n, k, Solving.Cancel), new(Structure: false));

        Assert.Equal(2 * n + k + 2 * n * n, result.GetProperty("dimension").GetInt32());
        Assert.Equal(2 * n * n, result.GetProperty("isotropy").GetArrayLength());
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 11)]
    [InlineData(2, 7)]
    [InlineData(2, 44)]
    public void A_model_that_is_not_full_is_still_transitive(int n, int k)
    {
        var answer = Solving.Answer(UniversalProblem.Text(n, k, Solving.Cancel), new(Structure: false));

        Assert.Equal(k, answer.GetProperty("equations").GetArrayLength());
        Assert.Equal("transitive", answer.GetProperty("cases")[0].GetProperty("proof").GetProperty("argument").GetString());
    }
}
