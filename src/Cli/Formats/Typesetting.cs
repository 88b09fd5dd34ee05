namespace Prolong.Cli.Formats;

/// <summary>The conventions that LaTeX and MathML share.</summary>
internal static class Typesetting
{
    /// <summary>A name's final digits, or a single letter after a capital, are its subscript.</summary>
    public static (string Stem, string Index) SplitName(string name)
    {
        var length = name is [>= 'A' and <= 'Z', 'i' or 'j' or 'k'] and not "Pi" ? 1 : name.AsSpan().TrimEnd("0123456789").Length;
        return (name[..length].TrimEnd('_'), name[length..]);
    }

    public static bool IsUpright(string function) =>
        function is "Re" or "Im" or "exp" or "log" or "sin" or "cos" or "tan" or "sinh" or "cosh";
}
