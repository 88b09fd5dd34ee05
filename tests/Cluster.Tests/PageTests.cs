namespace Prolong.Cluster.Tests;

public class PageTests(SecuredCluster cluster) : IClassFixture<SecuredCluster>
{
    /// <summary>It leaves <c>artifacts/status-page.png</c>, which is the picture in the docs.</summary>
    [Fact]
    public void A_person_signs_in_solves_cancels_reads_and_downloads_in_Chromium()
    {
        NodeScript.Require("chromium");
        using var scratch = new Scratch();
        var slow = scratch.Write("cyclic-13.plg", CyclicRoots(13));

        var outcome = NodeScript.Run(
            "page.js", [cluster.Url, new Secrets(cluster.Folder).Token, slow, Repository.PathOf("artifacts/status-page.png")]);

        Assert.True(outcome.Status == 0, outcome.Error);
    }

    /// <summary>Beyond 12 variables, nobody's Gröbner basis of these ends before it is cancelled.</summary>
    private static string CyclicRoots(int count)
    {
        string[] variables = [.. Enumerable.Range(0, count).Select(index => $"x{index}")];
        string Product(int first, int length) => string.Join('*', variables.Concat(variables).Skip(first).Take(length));
        var sums = Enumerable.Range(1, count - 1)
            .Select(length => string.Join(" + ", Enumerable.Range(0, count).Select(first => Product(first, length))));
        return string.Join(
            '\n', ["problem: groebner", $"variables: {string.Join(", ", variables)}", .. sums, $"{Product(0, count)} - 1"]);
    }
}
