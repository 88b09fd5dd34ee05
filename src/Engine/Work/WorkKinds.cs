using System.Collections.Concurrent;
using System.Reflection;
using System.Text;

namespace Prolong.Engine.Work;

/// <summary>The closed list of what a message can make a worker run: the marked records of one assembly.</summary>
internal sealed class WorkKinds(Assembly assembly)
{
    private const int DigestLength = 16;

    private static readonly ConcurrentDictionary<Type, string> Labels = new();
    private static readonly Lazy<WorkKinds> EngineKinds = new(() => new(typeof(WorkItem).Assembly));

    private readonly Dictionary<string, Type> _types =
        assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(WorkItem)) && !type.IsAbstract).ToDictionary(LabelOf);

    public static WorkKinds Engine => EngineKinds.Value;

    /// <summary>Equal for two builds exactly when each can run the other's items.</summary>
    public string Fingerprint => Digest(string.Join(' ', _types.Keys.Order(StringComparer.Ordinal)));

    /// <summary>Every type that items and their results are made of.</summary>
    public IEnumerable<Type> Parts => Shape.Closure([.. _types.Values, .. _types.Values.Select(ResultOf)]);

    /// <summary>A kind's name and version, and a digest of the shapes of its input and its result.</summary>
    public static string LabelOf(Type item) => Labels.GetOrAdd(item, type =>
    {
        var kind = type.GetCustomAttribute<WorkKindAttribute>()
            ?? throw new InvalidOperationException($"{type} has no WorkKind.");
        return $"{kind.Name}/{kind.Version}/{Digest(Shape.Of(type) + Shape.Of(ResultOf(type)))}";
    });

    public WorkItem Decode(byte[] bytes, IPieceSource pieces)
    {
        var reader = new WireReader(bytes, pieces);
        var label = reader.ReadString();
        return _types.TryGetValue(label, out var type) && Codec.For(type).ReadBoxed(reader) is WorkItem item
            ? item
            : throw new InvalidDataException($"This release has no work item '{label}'.");
    }

    private static Type ResultOf(Type item) => item.GetMethod(nameof(WorkItem<>.Run), [typeof(WorkContext)])!.ReturnType;

    private static string Digest(string text) => ContentKey.Of(Encoding.UTF8.GetBytes(text)).Hex[..DigestLength];
}
