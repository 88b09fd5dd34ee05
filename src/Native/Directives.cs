using System.Reflection;
using System.Security;
using Prolong.Engine.Work;

namespace Prolong.Native;

/// <summary>
/// Tells the native compiler what it cannot see: the types that <see cref="Codec"/> and <see cref="Shape"/> reach by reflection,
/// and the codec of each. The native program can write the same text only if it has them all, with the same shapes.
/// </summary>
internal static class Directives
{
    public static string Text()
    {
        var types = WorkKinds.Engine.Parts.Where(type => type.Assembly == typeof(Codec).Assembly || IsContainer(type)).ToArray();
        var factories = types.Select(Codec.FactoryOf).OfType<MethodInfo>();
        return $"""
            <Directives><Application><Assembly Name="{typeof(Codec).Assembly.GetName().Name}">
            <!-- {WorkKinds.Engine.Fingerprint} -->
            {Lines(types.Select(type => $"""<Type Name="{Name(type)}" Dynamic="Required All" />"""))}
            <Type Name="{Name(typeof(Codec))}">
            {Lines(factories.Select(Method))}
            </Type>
            </Assembly></Application></Directives>
            """;
    }

    private static bool IsContainer(Type type) => type.IsSZArray || type is { IsValueType: true, IsGenericType: true };

    private static string Method(MethodInfo method) =>
        $"""<Method Name="{method.Name}"><GenericArgument Name="{Name(method.GetGenericArguments()[0])}" /></Method>""";

    private static string Name(Type type) => SecurityElement.Escape(type.AssemblyQualifiedName!);

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines.Order(StringComparer.Ordinal));
}
