namespace Prolong.Testing;

internal static class Mangling
{
    /// <summary>The bytes with a short run of them replaced by a short run of random ones.</summary>
    public static byte[] Of(byte[] bytes, Random random)
    {
        var (at, noise) = (random.Next(bytes.Length + 1), new byte[random.Next(3)]);
        random.NextBytes(noise);
        return [.. bytes[..at], .. noise, .. bytes[Math.Min(bytes.Length, at + random.Next(3))..]];
    }
}
