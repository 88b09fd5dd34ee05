using System.Numerics;
using System.Text.Json.Nodes;
using Prolong.Engine.Indices;

namespace Prolong.Engine.Problems.Indices;

internal static class HilbertJson
{
    private const int HighestOrder = 8;

    /// <summary>How many points the series counts: a number, or <c>"infinite"</c>.</summary>
    public static JsonNode Dimension(HilbertSeries series) => series.Total is { } total ? Number(total) : "infinite";

    /// <summary>Adds <c>hilbert</c>, the counts of orders 0 to 8, and <c>hilbertSeries</c>.</summary>
    public static void Add(JsonObject result, HilbertSeries series)
    {
        result["hilbert"] = new JsonArray([.. series.Counts(HighestOrder).Select(Number)]);
        result["hilbertSeries"] = series.ToString();
    }

    private static JsonNode Number(BigInteger value) => value <= long.MaxValue ? (long)value : JsonNode.Parse(value.ToString())!;
}
