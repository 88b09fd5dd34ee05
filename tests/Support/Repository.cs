namespace Prolong.Testing;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The names of the bundled examples.</summary>
    public static IEnumerable<string> ExampleNames =>
        Directory.GetFiles(PathOf("examples"), "*.plg").Select(path => Path.GetFileNameWithoutExtension(path))
            .Order(StringComparer.Ordinal);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Example(string name) => File.ReadAllText(PathOf($"examples/{name}.plg"));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "prolong.slnx")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside a checkout.");
        return folder.FullName;
    }
}
