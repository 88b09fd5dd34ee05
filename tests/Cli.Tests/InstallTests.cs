using System.IO.Compression;
using System.IO.Enumeration;
using System.Reflection.PortableExecutable;
using Prolong.Engine.Api;

namespace Prolong.Cli.Tests;

/// <summary>Follows docs/install.md in a temporary folder. One clone and one build serve the tool and the library.</summary>
public sealed class InstallTests(InstallTests.Packages packages) : IClassFixture<InstallTests.Packages>
{
    [Fact]
    public void The_installed_tool_solves_and_verifies_the_main_example_away_from_any_checkout()
    {
        var output = packages.Shell("""
            dotnet tool install prolong --tool-path tools --source packages >&2
            mkdir work && cd work && PATH=$PWD/../tools:$PATH
            "$(dirname "$(realpath ../tools/prolong)")/native/prolong" --version >&2
            prolong seed --help >&2
            prolong examples m1 > m1.plg
            prolong solve m1.plg --format json --data data > m1.json
            prolong verify m1.plg m1.json >&2
            cat m1.json
            """);

        Assert.Equal($"{Examples.Answer("m1")}", output);
    }

    [Theory]
    [InlineData("prolong.linux-*.nupkg", true)]
    [InlineData("prolong.any.*.nupkg", false)]
    public void Our_assemblies_are_compiled_ahead_of_time_but_for_the_portable_package(string name, bool isCompiled)
    {
        var path = Directory.GetFiles(Path.Combine(packages.Scratch.Folder, "packages"), name).Single();
        using var package = ZipFile.OpenRead(path);
        bool IsCompiled(ZipArchiveEntry assembly)
        {
            var bytes = new byte[assembly.Length];
            using (var content = assembly.Open()) content.ReadExactly(bytes);
            using var image = new PEReader([.. bytes]);
            return image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
        }

        var ours = package.Entries.Where(entry => FileSystemName.MatchesSimpleExpression("prolong*.dll", entry.Name));
        Assert.Equal(Enumerable.Repeat(isCompiled, 5), ours.Select(IsCompiled));
    }

    [Fact]
    public void A_separate_project_runs_the_documented_program_on_the_packed_library()
    {
        Directory.CreateDirectory(Path.Combine(packages.Scratch.Folder, "app"));
        packages.Scratch.Write("app/Program.cs", DocsTests.Blocks("csharp").Single(block => block.Page == "install.md").Text);
        packages.Scratch.Write("app/app.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Prolong.Engine" Version="*" /></ItemGroup>
            </Project>
            """);

        // With a cache of its own, so that no earlier package of the same version stands in.
        var output = packages.Shell("""
            dotnet build app --source "$PWD/packages" --packages "$PWD/cache" --output app/out -nodeReuse:false >&2
            dotnet app/out/app.dll
            """);

        Assert.StartsWith("su(2,1), dimension 8\nTrue\nline 2, column 8: ", output);
    }

    /// <summary>The packages of a clone of the working tree, which is deleted once they are made.</summary>
    public sealed class Packages : IDisposable
    {
        public Packages() => Shell("""
            git init --quiet --bare origin.git
            origin=(git -C "$1" --git-dir="$PWD/origin.git" --work-tree=. -c user.name=test -c user.email=test@localhost)
            "${origin[@]}" add --all
            "${origin[@]}" commit --quiet --no-gpg-sign --no-verify --message 'The working tree'
            git clone --quiet "file://$PWD/origin.git" clone
            for project in Cli Engine; do
              dotnet pack clone/src/$project --output packages -p:RunAnalyzers=false -nodeReuse:false
            done
            rm -rf clone
            """);

        internal Scratch Scratch { get; } = new();

        public void Dispose() => Scratch.Dispose();

        internal string Shell(string script) =>
            Peer.Output("bash", ["-ec", $"cd \"$0\"\n{script}", Scratch.Folder, Repository.Root]);
    }
}

public class LibraryTests
{
    [Fact]
    public void The_public_types_are_the_documented_four() => Assert.Equal(
        ["Answer", "AnswerCase", "ProblemException", "Solver"],
        typeof(Solver).Assembly.GetExportedTypes().Select(type => type.Name).Order());

    [Fact]
    public async Task The_headlines_follow_the_cases_and_the_options()
    {
        var family = await new Solver { Threads = 1 }.SolveAsync(Repository.Example("symmetry-diffusion"), Solving.Cancel);
        var member = await new Solver { At = "a=0", Structure = false }
            .SolveAsync(Repository.Example("cr-quartics"), Solving.Cancel);

        Assert.Equal($"{Examples.Answer("symmetry-diffusion")}\n", family.Json);
        Assert.Equal(
            [(4, false), (null, true), (5, false)], family.Cases.Select(result => ((int?)result.Dimension, result.IsInfinite)));
        Assert.Equal(("cr", "dimension 4"), (member.Kind, Assert.Single(member.Cases).Summary));
    }

    [Fact]
    public async Task A_long_run_ends_when_it_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        var endless = Repository.Example("lie-hyperbolic").Replace("max-weight: 19", "max-weight: 60");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => new Solver().SolveAsync(endless, cancellation.Token));
    }
}
