using System.Text.Json;

namespace Prolong.Cli.Reports;

internal sealed class CrReport : IKindReport
{
    public IEnumerable<Block> Statement(JsonElement answer) => throw new NotSupportedException();

    public IEnumerable<Block> Case(JsonElement answer, JsonElement result) => throw new NotSupportedException();
}
