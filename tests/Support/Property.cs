using CsCheck;

namespace Prolong.Testing;

internal static class Property
{
    /// <summary>Checks a property on samples from a fixed seed, so that every run tries the same ones.</summary>
    public static void Holds<T>(Gen<T> generator, int samples, Action<T> property)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < samples; i++) property(generator.Generate(random, null, out _));
    }
}
