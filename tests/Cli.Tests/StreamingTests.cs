using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Prolong.Cli.Formats;
using Prolong.Cli.Reports;
using Prolong.Engine.Problems;

namespace Prolong.Cli.Tests;

/// <summary>Long answers are read a window at a time. The same answer on one line is parsed whole, and must read alike.</summary>
public class StreamingTests
{
    private static readonly JsonSerializerOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static TheoryData<int> Seeds => Solving.Seeds(12);

    public static TheoryData<string> Problems =>
    [
        Bench.CrModels.MatrixQuadric(4),
        Bench.CrModels.Pencil(parameters: 3),
        "problem: lie\ngenerators: x, θ, z\nmax-weight: 9\n[x,[x,θ]] = 0\n[z,[z,θ]] = 0",
    ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_value_of_any_shape_reads_as_it_was_written(int seed)
    {
        var random = new Random(seed);
        string Text(int length) => new(random.GetItems<char>("a ,\n\"\\[]{}:é", length));
        JsonNode Value(int level, int bytes)
        {
            if (bytes < 20 || level > 4 || random.Next(8) == 0) return Text(bytes);
            var count = random.Next(2) == 0 ? random.Next(4) : random.Next(bytes / 20);
            var parts = Enumerable.Range(0, count).Select(_ => Value(level + 1, random.Next(2 * bytes / count)));
            return random.Next(2) == 0
                ? new JsonArray([.. parts])
                : new JsonObject(parts.Select((part, i) => KeyValuePair.Create($"{Text(3)}{i}", (JsonNode?)part)));
        }

        const int Bytes = 8 * LongJson.WindowBytes;
        JsonObject answer = new() { ["first"] = Value(1, Bytes), ["last"] = Value(1, Bytes) };

        Assert.True(JsonNode.DeepEquals(answer, Rebuild(LongJson.Read(new MemoryStream(AnswerWriter.Bytes(answer))))));
    }

    [Fact]
    public void A_separator_is_found_at_every_place_near_the_edge_of_a_window()
    {
        for (var length = LongJson.WindowBytes - 30; length < LongJson.WindowBytes + 10; length++)
        {
            JsonObject answer = new() { ["list"] = AnswerJson.Strings([new('a', length), "b", new('c', length)]), ["end"] = "d" };
            Assert.True(JsonNode.DeepEquals(answer, Rebuild(LongJson.Read(new MemoryStream(AnswerWriter.Bytes(answer))))));
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void Every_report_of_a_long_answer_is_made_from_short_reads(string problem)
    {
        var answer = Solving.Bytes(problem);
        var compact = JsonSerializer.SerializeToUtf8Bytes(JsonElement.Parse(answer), OneLine);
        Assert.True(answer.Length > 2 * LongJson.WindowBytes);

        foreach (var format in AnswerFormats.Names.Except(["json", "svg"]))
        {
            using var watched = new Watched(answer);
            Assert.Equal(Report(new MemoryStream(compact), format), Report(watched, format));
            Assert.InRange(watched.LongestRead, 1, LongJson.WindowBytes + 2);
        }
    }

    [Theory]
    [InlineData(int.MaxValue, true)]
    [InlineData(Spool.MemoryBytes + 150_000, false)]
    [InlineData(1000, false)]
    [InlineData(0, false)]
    public void A_spool_keeps_all_its_text_however_little_room_its_disk_has(int room, bool endsOnDisk)
    {
        var (text, disk) = (new byte[2 * Spool.MemoryBytes], new Disk(room));
        new Random(1).NextBytes(text);
        using var spool = new Spool(() => room > 0 ? disk : throw new UnauthorizedAccessException());

        foreach (var block in text.Chunk(100_000)) spool.Write(block);

        var again = new byte[spool.Length];
        spool.Position = 0;
        spool.ReadExactly(again);
        Assert.True(text.SequenceEqual(again));
        Assert.Equal(endsOnDisk, disk.CanRead && disk.Length == text.Length);
    }

    [Fact]
    public void A_long_report_leaves_no_file_behind_and_needs_no_temporary_folder()
    {
        using var scratch = new Scratch();
        var problem = scratch.Write("free.plg", "problem: lie\ngenerators: first, second\nmax-weight: 19");
        var folder = Directory.CreateDirectory(Path.Combine(scratch.Folder, "temporary")).FullName;
        string Solve(string temporary) =>
            Peer.Output("env", [$"TMPDIR={temporary}", "DOTNET_EnableDiagnostics=0", Tool.Launcher, "solve", problem]);

        var report = Solve(folder);

        Assert.True(report.Length > Spool.MemoryBytes);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder));
        Assert.True(report == Solve(Path.Combine(folder, "missing")));
    }

    private static JsonNode Rebuild(JsonPart part) => part.ValueKind switch
    {
        JsonValueKind.Array => new JsonArray([.. part.EnumerateArray().Select(Rebuild)]),
        JsonValueKind.Object => new JsonObject(part.EnumerateObject()
            .Select(member => KeyValuePair.Create(member.Name, (JsonNode?)Rebuild(part.GetProperty(member.Name))))),
        _ => part.ToString(),
    };

    private static string Report(Stream answer, string format)
    {
        using var report = new MemoryStream();
        using (var output = new StreamWriter(report)) AnswerFormats.Write(answer, format, output);
        return Encoding.UTF8.GetString(report.ToArray());
    }

    private sealed class Watched(byte[] bytes) : MemoryStream(bytes)
    {
        public int LongestRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            LongestRead = Math.Max(LongestRead, buffer.Length);
            return base.Read(buffer);
        }
    }

    /// <summary>Like a file, it takes the part of a write that fits before it fails.</summary>
    private sealed class Disk(int room) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            var fitting = (int)Math.Min(count, room - Position);
            base.Write(buffer, offset, fitting);
            if (fitting < count) throw new IOException("No space left on device");
        }
    }
}
