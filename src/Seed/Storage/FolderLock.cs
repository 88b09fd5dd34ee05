using Prolong.Protocol;

namespace Prolong.Seed.Storage;

internal static class FolderLock
{
    /// <summary>Creates a folder and claims it until the result is disposed or the process ends, however it ends.</summary>
    /// <exception cref="ClusterException">Another process has it, or it cannot be written.</exception>
    public static IDisposable Take(string folder)
    {
        const int WouldBlockOnLinux = 11, WouldBlockOnMac = 35;
        try
        {
            Directory.CreateDirectory(folder);
            return new FileStream(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is WouldBlockOnLinux or WouldBlockOnMac)
        {
            throw new ClusterException($"the folder {folder} is in use by another prolong process");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ClusterException($"the folder {folder} cannot be written: {error.Message}");
        }
    }
}
