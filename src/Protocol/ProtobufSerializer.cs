using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Prolong.Protocol;

/// <summary>
/// Every message and event. A manifest such as <c>prolong.v1.Take</c> is looked up in a closed list, never loaded.
/// </summary>
internal sealed class ProtobufSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    public const int Format = 1;

    private static readonly Dictionary<string, MessageDescriptor> Known =
        new[] { CommonReflection.Descriptor, JournalReflection.Descriptor, WorkReflection.Descriptor, JobsReflection.Descriptor }
            .SelectMany(file => file.MessageTypes)
            .ToDictionary(message => message.FullName);

    public static IEnumerable<MessageDescriptor> Messages => Known.Values;

    /// <summary>Stored beside every event, so it never changes.</summary>
    public override int Identifier => 7700;

    public override string Manifest(object o) => ((IMessage)o).Descriptor.FullName;

    public override byte[] ToBinary(object obj) => ((IMessage)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, string manifest) => Known.TryGetValue(manifest, out var message)
        ? message.Parser.ParseFrom(bytes)
        : throw new SerializationException($"'{manifest}' is not of format version {Format}: a later release wrote it");
}
