using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Prolong.Cluster.Tests.Harness;

internal static class Wait
{
    /// <summary>Far beyond what anything takes, even on a machine that is busy with much else.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(4);

    public static void Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(25))
            Assert.True(clock.Elapsed < Limit, $"This never came true: {what}");
    }

    public static void For(Task task) => task.WaitAsync(Limit).GetAwaiter().GetResult();

    public static T For<T>(Task<T> task) => task.WaitAsync(Limit).GetAwaiter().GetResult();
}
