namespace Prolong.Cluster.Tests;

public class PageTests(SecuredCluster cluster) : IClassFixture<SecuredCluster>
{
    /// <summary>It leaves <c>artifacts/status-page.png</c>, which is the picture in the docs.</summary>
    [Fact]
    public void A_person_signs_in_solves_cancels_reads_and_downloads_in_Chromium()
    {
        NodeScript.Require("chromium");
        using var scratch = new Scratch();
        var slow = scratch.Write("universal.plg", LargeJob.Universal(codimension: 1500));

        var outcome = NodeScript.Run(
            "page.js", [cluster.Url, new Secrets(cluster.Folder).Token, slow, Repository.PathOf("artifacts/status-page.png")]);

        Assert.True(outcome.Status == 0, outcome.Error);
    }
}
