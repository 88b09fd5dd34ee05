using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace Prolong.Protocol;

/// <summary>Takes the place of each of Akka's serializers that builds whatever type a message names.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system, Config config) : SerializerWithStringManifest(system)
{
    public static string Hocon { get; } = string.Concat(
        new (string Name, int Id)[] { ("json", 1), ("proto", 2), ("daemon-create", 3) }.Select(replaced => $"""
            akka.actor.serializers.{replaced.Name} = "{typeof(RefusingSerializer).FullName}, Prolong.Protocol"
            akka.actor.serialization-settings.{replaced.Name}.identifier = {replaced.Id}

            """));

    public override int Identifier { get; } = config.GetInt("identifier");

    public override string Manifest(object o) => throw Refusal(o.GetType().Name);

    public override byte[] ToBinary(object obj) => throw Refusal(obj.GetType().Name);

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal(manifest);

    private static SerializationException Refusal(string type) => new($"'{type}' is not a message of the protocol");
}
