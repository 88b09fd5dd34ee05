using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;

namespace Prolong.Engine.Work;

/// <summary>
/// Encodes values by their declared type, so no type name is ever sent or read. It knows integers, booleans, strings,
/// enums, nullables, arrays, <see cref="IWire{TSelf}"/> types, and tuples and sealed records of all these. A record is
/// the parameters of its longest public constructor, each read from the property of that name.
/// </summary>
internal abstract class Codec
{
    private static readonly ConcurrentDictionary<Type, Codec> Known = new()
    {
        [typeof(bool)] = new Codec<bool>((writer, x) => writer.WriteInteger(x ? 1 : 0), reader => reader.ReadInteger() != 0),
        [typeof(int)] = Integer<int>(),
        [typeof(uint)] = Integer<uint>(),
        [typeof(long)] = Integer<long>(),
        [typeof(ulong)] = Integer<ulong>(),
        [typeof(ushort)] = Integer<ushort>(),
        [typeof(byte)] = Integer<byte>(),
        [typeof(BigInteger)] = new Codec<BigInteger>((writer, x) => writer.WriteBigInteger(x), reader => reader.ReadBigInteger()),
        [typeof(string)] = OrNull<string>((writer, x) => writer.WriteString(x), reader => reader.ReadString()),
    };

    public static Codec<T> For<T>() => Cache<T>.Instance;

    public static Codec For(Type type) => Known.GetOrAdd(type, Create);

    public static byte[] Encode<T>(T value)
    {
        var writer = new WireWriter();
        writer.Write(value);
        return writer.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no value of this type.</exception>
    public static T Decode<T>(byte[] bytes, IPieceSource? pieces = null)
    {
        var reader = new WireReader(bytes, pieces);
        try
        {
            var value = reader.Read<T>();
            return reader.AtEnd ? value : throw new InvalidDataException("Bytes are left over after an encoded value.");
        }
        catch (Exception error) when (pieces is null && error is not (InvalidDataException or OutOfMemoryException))
        {
            // With no pieces to fetch, reading is a pure function of the bytes, so only they can be at fault.
            throw new InvalidDataException("An encoded value breaks the rules of its type.", error);
        }
    }

    /// <summary>For a stored result, which is computed again if it cannot be read.</summary>
    public static bool TryDecode<T>(byte[] stored, out T result)
    {
        try
        {
            result = Decode<T>(stored);
            return true;
        }
        catch (InvalidDataException)
        {
            result = default!;
            return false;
        }
    }

    public abstract void WriteBoxed(WireWriter writer, object? value);

    public abstract object? ReadBoxed(WireReader reader);

    /// <summary>The method that makes the codec of a composite type, if it has one.</summary>
    public static MethodInfo? FactoryOf(Type type)
    {
        var isWire = type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IWire<>));
        var (factory, argument) = type switch
        {
            _ when isWire => (nameof(SelfEncoding), type),
            _ when Nullable.GetUnderlyingType(type) is { } inner => (nameof(Optional), inner),
            { IsSZArray: true } => (nameof(Sequence), type.GetElementType()!),
            { IsEnum: true } => (nameof(Enumeration), type),
            { IsSealed: true } => (nameof(Record), type),
            _ => (null, type),
        };
        return factory is null
            ? null
            : typeof(Codec).GetMethod(factory, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(argument);
    }

    private static Codec Create(Type type)
    {
        var factory = FactoryOf(type)
            ?? throw new NotSupportedException($"{type} cannot be encoded: use an array, a sealed record or IWire.");
        return (Codec)factory.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;
    }

    private static Codec<T> Integer<T>() where T : IBinaryInteger<T> =>
        new((writer, x) => writer.WriteInteger(long.CreateTruncating(x)), reader => T.CreateTruncating(reader.ReadInteger()));

    private static Codec<T> Enumeration<T>() where T : Enum =>
        new((writer, x) => writer.WriteInteger(Convert.ToInt64(x)), reader => (T)Enum.ToObject(typeof(T), reader.ReadInteger()));

    private static Codec<T> SelfEncoding<T>() where T : IWire<T> => OrNull((writer, x) => x.Write(writer), T.Read);

    private static Codec<T?> Optional<T>() where T : struct =>
        OrNull<T?>((writer, x) => writer.Write(x!.Value), reader => reader.Read<T>());

    private static Codec<T[]> Sequence<T>() => OrNull(
        (writer, items) =>
        {
            var element = For<T>();
            writer.WriteInteger(items.Length);
            foreach (var item in items) element.Write(writer, item);
        },
        reader =>
        {
            var element = For<T>();
            var items = new T[reader.ReadCount()];
            for (var i = 0; i < items.Length; i++) items[i] = element.Read(reader);
            return items;
        });

    private static Codec<T> Record<T>()
    {
        var constructor = typeof(T).GetConstructors().MaxBy(candidate => candidate.GetParameters().Length)
            ?? throw new NotSupportedException($"{typeof(T)} cannot be encoded: it has no public constructor.");
        var parts = constructor.GetParameters().Select(part => (Type: part.ParameterType, Get: Getter(typeof(T), part.Name!))).ToArray();
        return OrNull(
            (writer, x) =>
            {
                foreach (var (type, get) in parts) For(type).WriteBoxed(writer, get(x));
            },
            reader => (T)constructor.Invoke([.. parts.Select(part => For(part.Type).ReadBoxed(reader))]));
    }

    private static Func<object?, object?> Getter(Type type, string name)
    {
        const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        if (type.GetProperty(name, Visible) is { } property) return property.GetValue;
        return (type.GetField(name, Visible) ?? throw new NotSupportedException($"{type} cannot be encoded: it hides {name}.")).GetValue;
    }

    private static Codec<T> OrNull<T>(Action<WireWriter, T> write, Func<WireReader, T> read) => default(T) is not null
        ? new(write, read)
        : new(
            (writer, x) =>
            {
                writer.WriteInteger(x is null ? 0 : 1);
                if (x is not null) write(writer, x);
            },
            reader => reader.ReadInteger() == 0 ? default! : read(reader));

    private static class Cache<T>
    {
        public static readonly Codec<T> Instance = (Codec<T>)Known.GetOrAdd(typeof(T), Create);
    }
}

internal sealed class Codec<T>(Action<WireWriter, T> write, Func<WireReader, T> read) : Codec
{
    public void Write(WireWriter writer, T value) => write(writer, value);

    public T Read(WireReader reader) => read(reader);

    public override void WriteBoxed(WireWriter writer, object? value) => write(writer, (T)value!);

    public override object? ReadBoxed(WireReader reader) => read(reader);
}
