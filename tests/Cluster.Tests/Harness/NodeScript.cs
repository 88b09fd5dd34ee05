namespace Prolong.Cluster.Tests.Harness;

/// <summary>Runs a file of <c>Scripts</c> with Node.js, from a copy that has its npm packages beside it.</summary>
internal static class NodeScript
{
    private static readonly Lazy<string> Folder = new(Prepare);

    public static Outcome Run(string name, string[] arguments, string input = "") =>
        Tool.Run("node", [Path.Combine(Folder.Value, name), .. arguments], input);

    /// <summary>Installs the Debian package of a program's name, unless the program is there.</summary>
    public static void Require(string program)
    {
        if (Tool.Run("bash", ["-c", $"command -v {program}"]).Status == 0) return;
        var outcome = Tool.Run(Repository.PathOf("scripts/install"), [program]);
        Assert.True(outcome.Status == 0, outcome.Error);
    }

    private static string Prepare()
    {
        Require("npm");
        var folder = Directory.CreateDirectory(Repository.PathOf("artifacts/scripts")).FullName;
        foreach (var file in Directory.GetFiles(Repository.PathOf("tests/Cluster.Tests/Scripts")))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        var outcome = Tool.Run("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund", "--ignore-scripts"]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return folder;
    }
}
