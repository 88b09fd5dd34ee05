namespace Prolong.Engine.Problems.Syntax;

/// <summary>Bounds on input, far above real use, so that a slip of the keyboard is refused at once. See docs/input.md.</summary>
internal static class Limits
{
    public const int FileBytes = 16 << 20;
    public const int Nesting = 500;
    public const int Exponent = 10_000;
    public const int DecimalExponent = 1_000;
    public const int DerivativeOrder = 1_000;
    public const int Names = 20_000;
    public const int Weight = 100_000;

    /// <summary>Products of two word-size terms that expanding one file may take, beyond a few for each factor written.</summary>
    public const long Expansion = 2_000_000;
}
