using System.Text.RegularExpressions;

namespace Prolong.Engine.Tests;

public partial class LayerTests
{
    // A folder uses only those of the rows before its own. The applications share a row, so none uses another.
    private static readonly string[][] Layers =
    [
        ["Work"], ["Arithmetic"], ["Polynomials"], ["LinearAlgebra"], ["Indices"], ["Groebner"], ["Parameters"],
        ["Differential"], ["Lie"],
        ["Cr", "Symmetry", "Elimination"], ["Problems"], ["Api"],
    ];

    private static IEnumerable<(string Folder, string Name, string Text)> Sources =>
        from folder in Directory.GetDirectories(Repository.PathOf("src/Engine"))
        from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        select (Path.GetFileName(folder), Path.GetFileName(file), File.ReadAllText(file));

    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_beneath_it()
    {
        static int Layer(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

        Assert.All(Sources, source => Assert.True(Layer(source.Folder) >= 0, $"{source.Folder} has no layer."));
        Assert.Empty(
            from source in Sources
            from used in EngineNamespace().Matches(source.Text).Select(match => match.Groups[1].Value)
            where used != source.Folder && Layer(used) >= Layer(source.Folder)
            select $"{source.Folder}/{source.Name} uses {used}");
    }

    [Fact]
    public void The_engine_touches_no_file_and_no_console_and_needs_no_package()
    {
        Assert.Empty(from source in Sources where Outside().IsMatch(source.Text) select source.Name);
        Assert.All(typeof(Engine.Work.WorkItem).Assembly.GetReferencedAssemblies(), name =>
            Assert.StartsWith("System.", name.Name));
    }

    [GeneratedRegex(@"Prolong\.Engine\.(\w+)")]
    private static partial Regex EngineNamespace();

    [GeneratedRegex(@"\b(Console|File|Directory)\.[A-Z]")]
    private static partial Regex Outside();
}
