using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Prolong.Cli.Formats;

namespace Prolong.Cli.Tests;

public class HtmlTests
{
    [Fact]
    public void A_graded_algebra_has_a_bar_for_each_weight_and_a_table_of_commutators()
    {
        var page = Page(Solving.Answer("Im(w) = z*conj(z)"));
        int[] heights = [.. page.Descendants("rect").Select(bar => (int)bar.Attribute("height")!)];
        Assert.Equal([1, 2, 2, 2, 1], heights.Select(height => height / heights[0]));
        Assert.Equal(8, page.Descendants("table").Last().Elements("tr").Count());
        Assert.Contains(page.Descendants("msub"), script => script.Value == "∂w");
    }

    [Fact]
    public void Each_case_is_a_leaf_of_the_tree()
    {
        var answer = Solving.Answer("problem: groebner\nvariables: x, y\nparameters: a, b\na*x - 1\nb*y - x");
        var leaves = Page(answer).Descendants("li").Where(item => item.Element("ul") is null);
        Assert.True(leaves.Count() > 1);
        Assert.Equal(answer.GetProperty("cases").GetArrayLength(), leaves.Count());
    }

    [Fact]
    public void Text_that_looks_like_markup_stays_text()
    {
        var answer = JsonNode.Parse(Solving.Bytes("Im(w) = z*conj(z)"))!;
        answer["notes"] = new JsonArray("<script>a & b</script> $<b>$");
        var page = Page(JsonSerializer.SerializeToElement(answer));
        Assert.Equal("<script>a & b</script> <b>.", page.Descendants("p").Last().Value);
    }

    /// <summary>The page, which must be well formed and refer to nothing outside itself.</summary>
    internal static XDocument Page(JsonElement answer)
    {
        using var text = new StringWriter();
        HtmlFormat.WritePage(answer, text);
        Assert.DoesNotMatch(@"<script|<link|src=|href=|url\(|@import", text.ToString());
        var page = XDocument.Parse(text.ToString());
        Assert.All(
            page.Descendants().Where(element => element.Name.LocalName is "msub" or "msup" or "mfrac"),
            element => Assert.Equal(2, element.Elements().Count()));
        return page;
    }
}
