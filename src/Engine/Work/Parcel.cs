namespace Prolong.Engine.Work;

/// <summary>
/// A part of a result that goes on into later items. It is decoded only where it is opened, so a coordinator that hands it on
/// merely copies its bytes. It holds no <see cref="Shared{T}"/>.
/// </summary>
internal sealed class Parcel<T> : IWire<Parcel<T>> where T : class
{
    private readonly byte[]? _bytes;
    private T? _value;

    public Parcel(T value) => _value = value;

    private Parcel(byte[] bytes) => _bytes = bytes;

    public T Value => _value ?? LazyInitializer.EnsureInitialized(ref _value, () => Codec.Decode<T>(_bytes!));

    public static implicit operator Parcel<T>(T value) => new(value);

    public static Parcel<T> Read(WireReader reader) => new(bytes: reader.ReadBytes().ToArray());

    public void Write(WireWriter writer) => writer.WriteBytes(_bytes ?? Codec.Encode(_value));
}
