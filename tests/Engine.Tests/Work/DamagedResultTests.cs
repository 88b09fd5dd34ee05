using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Work;

public class DamagedResultTests
{
    [Theory]
    [InlineData("m1")]
    [InlineData("cr-quartics")]
    [InlineData("pde-sphere")]
    [InlineData("symmetry-chazy")]
    [InlineData("lie-langmuir")]
    [InlineData("represent-parabolas")]
    public void A_mangled_result_is_read_or_refused_and_nothing_worse(string example)
    {
        var pool = new ManglingPool(new Random(5));

        Solving.Bytes(Repository.Example(example), pool: pool);

        Assert.True(pool.Refused > 0);
    }

    [Fact]
    public void A_result_that_cannot_be_read_is_computed_again()
    {
        var (problem, journal) = (Repository.Example("symmetry-chazy"), new UnreadableJournal());

        Assert.Equal(Solving.Bytes(problem), Solving.Bytes(problem, pool: new ResumingPool(new(threads: 1), journal)));
        Assert.True(journal.Asked > 0);
    }

    /// <summary>Decodes many mangled copies of each result, and hands on the sound one.</summary>
    private sealed class ManglingPool(Random random) : IWorkPool
    {
        public int Refused { get; private set; }

        public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
        {
            foreach (var (item, finish) in errands)
            {
                var result = item.Run(WorkContext.Inline(cancel));
                var bytes = Codec.Encode(result);
                for (var round = 0; round < 100; round++)
                {
                    if (Record.Exception(() => Codec.Decode<T>(Mangling.Of(bytes, random))) is not { } error) continue;
                    Assert.True(error is InvalidDataException, error.ToString());
                    Refused++;
                }

                RunAll(finish(result), cancel);
            }
        }
    }

    private sealed class UnreadableJournal : IItemJournal
    {
        public int Asked { get; private set; }

        public int Recovered => 1;

        public bool IsRecording => false;

        public byte[] Find(ContentKey key)
        {
            Asked++;
            return [0xFF];
        }

        public void Record(ContentKey key, byte[] result) => Assert.Fail("Nothing is recorded.");
    }
}
