using System.Runtime.Serialization;
using System.Text;
using System.Xml.Linq;
using Akka.Actor;
using Google.Protobuf;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;
using Prolong.Node;

namespace Prolong.Cluster.Tests;

public class ProtocolTests
{
    [Theory]
    [InlineData("Engine", "")]
    [InlineData("Protocol", "Engine")]
    [InlineData("Seed", "Protocol")]
    [InlineData("Node", "Protocol")]
    [InlineData("Cli", "Seed Node")]
    public void References_point_one_way(string project, string expected)
    {
        var file = XDocument.Load(Repository.PathOf($"src/{project}/{project}.csproj"));

        var references = file.Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));

        Assert.Equal(expected, string.Join(' ', references));
    }

    [Fact]
    public void The_engine_uses_no_package() =>
        Assert.All(typeof(WorkItem).Assembly.GetReferencedAssemblies(), assembly => Assert.StartsWith("System", assembly.Name));

    [Fact]
    public async Task Every_message_is_protobuf_and_nothing_else_is_written_or_read()
    {
        await using var host = await ActorHost.Start(
            new MemberOptions(MemberOptions.NodeRole, "127.0.0.1", 0, [$"127.0.0.1:{Ports.Free()}"]).Configure);
        var serialization = host.System.Serialization;

        foreach (var descriptor in ProtobufSerializer.Messages)
        {
            var message = descriptor.Parser.ParseFrom(ByteString.Empty);
            var serializer = Assert.IsType<ProtobufSerializer>(serialization.FindSerializerFor(message));
            var manifest = serializer.Manifest(message);
            Assert.StartsWith($"prolong.v{ProtobufSerializer.Format}.", manifest);
            Assert.Equal(message, serialization.Deserialize(serializer.ToBinary(message), serializer.Identifier, manifest));
        }

        object[] foreign = [new Version(1, 0), new Google.Protobuf.WellKnownTypes.Empty(), Props.Empty];
        Assert.All(foreign, value => Assert.Throws<SerializationException>(() => serialization.Serialize(value)));
        var json = Encoding.UTF8.GetBytes("""{"$type":"System.Version, System.Runtime"}""");
        string Refusal(int id, string manifest) =>
            Assert.Throws<SerializationException>(() => serialization.Deserialize(json, id, manifest)).Message;
        Assert.All([1, 2, 3], id => Assert.Contains("not a message of the protocol", Refusal(id, "System.Version")));
        Assert.Contains("later release", Refusal(7700, "prolong.v2.Take"));
    }

    [Fact]
    public void A_mangled_event_is_refused_or_reads_back_as_it_is_written()
    {
        var (random, journal) = (new Random(3), File.ReadAllText(Repository.PathOf("tests/Cluster.Tests/journal-format-1.sql")));
        var events = journal.Split("X'").Skip(1).Select(row => row.Split('\'')).ToArray();
        var refused = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var row = events[random.Next(events.Length)];
            var parser = ProtobufSerializer.Messages.Single(message => message.FullName == row[2]).Parser;
            try
            {
                var read = parser.ParseFrom(Mangling.Of(Convert.FromHexString(row[0]), random));
                Assert.Equal(read, parser.ParseFrom(read.ToByteArray()));
            }
            catch (InvalidProtocolBufferException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1_000, 19_900);
    }

    [Fact]
    public void Every_option_is_stored_and_makes_a_job_of_its_own()
    {
        SolveOptions[] options = [new(), new(Structure: false), new(ShowSteps: true), new(Certify: true), new(At: "a=1")];

        var jobs = options.Select(option => JobText.Parser.ParseFrom(JobText.Of("text", option).ToByteArray())).ToList();

        Assert.Equal(typeof(SolveOptions).GetProperties().Length + 1, options.Length);
        Assert.Equal(options, jobs.Select(job => job.Options));
        Assert.Distinct(jobs.Select(job => job.ComputeId()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(Chunks.Size)]
    [InlineData(2 * Chunks.Size + 1)]
    public void Chunks_give_back_their_bytes_even_when_each_comes_twice(int length)
    {
        var (bytes, buffer) = (new byte[length], new ChunkBuffer());
        new Random(length).NextBytes(bytes);

        foreach (var chunk in Chunks.Split(bytes))
        {
            Assert.Null(buffer.Whole);
            Assert.True(buffer.Add(chunk) && buffer.Add(chunk));
        }

        Assert.Equal(bytes, buffer.Whole);
    }

    [Fact]
    public void A_chunk_after_a_gap_or_of_other_bytes_is_refused()
    {
        var (bytes, buffer) = (new byte[3 * Chunks.Size], new ChunkBuffer());
        buffer.Add(Chunks.At(bytes, 0));

        Assert.False(buffer.Add(Chunks.At(bytes, 2 * Chunks.Size)));
        Assert.False(buffer.Add(Chunks.At(new byte[2 * Chunks.Size], Chunks.Size)));
    }

    [Fact]
    public void A_change_deep_in_the_type_of_a_result_changes_the_key_of_its_item()
    {
        var (before, same, after) =
            (Shape.Of(typeof(Before.Result)), Shape.Of(typeof(Same.Result)), Shape.Of(typeof(After.Result)));

        Assert.Equal(before, same);
        Assert.NotEqual(before, after);
        Assert.NotEqual(EncodedItem.From(new Before.Item(1)).Key, EncodedItem.From(new After.Item(1)).Key);
    }

    [Fact]
    public void A_piece_is_fetched_once_while_it_fits_the_cache()
    {
        var cache = new PieceCache(capacity: 250);
        List<string> fetched = [];
        var source = cache.Through(key =>
        {
            fetched.Add(key.Hex);
            return Packed.Of(Codec.Encode(key.Hex.PadRight(100))).Bytes;
        });

        foreach (var key in "abacab") Assert.StartsWith($"{key} ", source.Resolve<string>(new($"{key}")).Value);

        Assert.Equal(["a", "b", "c", "b"], fetched);
    }

    private static class Before
    {
        public sealed record Term(int Row, int Column);

        public sealed record Result(Term[] Terms);

        [WorkKind("test.reshaped")]
        public sealed record Item(int Input) : WorkItem<Result>
        {
            public override Result Run(WorkContext work) => new([]);
        }
    }

    private static class Same
    {
        public sealed record Term(int Row, int Column);

        public sealed record Result(Term[] Terms);
    }

    private static class After
    {
        public sealed record Term(int Column, int Row);

        public sealed record Result(Term[] Terms);

        [WorkKind("test.reshaped")]
        public sealed record Item(int Input) : WorkItem<Result>
        {
            public override Result Run(WorkContext work) => new([]);
        }
    }
}
