namespace Prolong.Engine.Work;

internal static class AlgebraThread
{
    /// <summary>Raised on each thread that ran algebra, as it ends, so that a native library can free its caches.</summary>
    public static event Action? Ending;

    public static void End() => Ending?.Invoke();

    /// <summary>
    /// Runs algebra on a new thread with a deep stack, so that it never holds up a thread pool or a dispatcher.
    /// </summary>
    public static Task<T> Run<T>(Func<T> compute)
    {
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Compute()
        {
            try
            {
                outcome.SetResult(compute());
            }
            catch (Exception error)
            {
                outcome.SetException(error);
            }

            End();
        }

        new Thread(Compute, LocalPool.StackBytes) { IsBackground = true, Name = "prolong algebra" }.Start();
        return outcome.Task;
    }
}
