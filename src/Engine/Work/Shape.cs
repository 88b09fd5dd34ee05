using System.Reflection;
using System.Text;

namespace Prolong.Engine.Work;

/// <summary>
/// The layout of a type in words: its fields, theirs, and so on. An item's key includes the shapes of its input and its
/// result, so a release that changes either finds nothing under the new key instead of misreading the old bytes.
/// </summary>
internal static class Shape
{
    private const BindingFlags InstanceFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static string Of(Type type)
    {
        var words = new StringBuilder();
        Describe(type, words, []);
        return words.ToString();
    }

    /// <summary>The given types, and every type that their shapes name.</summary>
    public static HashSet<Type> Closure(IEnumerable<Type> types)
    {
        HashSet<Type> seen = [];
        foreach (var type in types) Describe(type, new(), seen);
        return seen;
    }

    private static void Describe(Type type, StringBuilder words, HashSet<Type> seen)
    {
        words.Append(type.Name).Append('(');
        foreach (var (name, part) in seen.Add(type) ? Parts(type) : [])
        {
            words.Append(name).Append(' ');
            if (part is not null) Describe(part, words, seen);
        }

        words.Append(')');
    }

    private static IEnumerable<(string Name, Type? Type)> Parts(Type type)
    {
        if (type.HasElementType) return [("", type.GetElementType())];
        if (type.IsEnum) return Enum.GetNames(type).Select(name => ($"{name}={Enum.Parse(type, name):D}", (Type?)null));
        var arguments = type.GenericTypeArguments.Select(argument => ("", (Type?)argument));
        if (type.Namespace?.StartsWith("System", StringComparison.Ordinal) is true) return arguments;
        var parameters = type.GetConstructors().MaxBy(constructor => constructor.GetParameters().Length)?.GetParameters() ?? [];
        return
        [
            .. arguments,
            .. parameters.Select(parameter => (parameter.Name!, (Type?)parameter.ParameterType)),
            .. type.GetFields(InstanceFields).Select(field => (field.Name, (Type?)field.FieldType)),
        ];
    }
}
