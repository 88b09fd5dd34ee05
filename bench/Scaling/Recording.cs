using Prolong.Engine.Work;

namespace Prolong.Bench.Scaling;

/// <summary>A job as a cluster sees it. A round needs every result of the round before.</summary>
/// <param name="Rounds">In their order.</param>
/// <param name="AnswerBytes">The length of the answer as it is stored.</param>
/// <param name="Stretch">The factor by which garbage collection lengthens each recorded time.</param>
internal sealed record Recording(Round[] Rounds, int AnswerBytes, double Stretch);

/// <summary>A stretch of the coordinator's own work, and then a batch. The job's last round has no batch.</summary>
/// <param name="Phase">What the algorithm said it was doing.</param>
/// <param name="Before">Seconds of the algorithm before any item can start.</param>
/// <param name="Items">Breadth first, and siblings in the order in which they are handed out.</param>
internal sealed record Round(string Phase, double Before, RecordedItem[] Items)
{
    public IEnumerable<RecordedItem> Sent => Items.Where(item => item.Transfer is not null);
}

/// <param name="Parent">The number in its round of the item that it follows from, or −1.</param>
/// <param name="Seconds">To decode it, run it and encode its result, with its pieces at hand.</param>
/// <param name="Transfer">None for a small item, which the coordinator runs while workers have the others.</param>
internal sealed record RecordedItem(int Parent, double Seconds, Transfer? Transfer);

/// <param name="Writing">Seconds for the coordinator to encode an item, with the pieces that it is the first to name.</param>
/// <param name="Reading">Seconds for the coordinator to decode the result, and to make the items that follow.</param>
/// <param name="InputBytes">Without its pieces.</param>
/// <param name="ResultBytes">What is sent back, and journaled.</param>
/// <param name="Pieces">The shared inputs that it names.</param>
internal sealed record Transfer(double Writing, double Reading, int InputBytes, int ResultBytes, RecordedPiece[] Pieces);

/// <summary>A shared input, which a worker fetches and decodes once.</summary>
internal sealed class RecordedPiece(Piece piece, RecordedPiece[] references)
{
    public int Bytes { get; } = piece.Packed.Bytes.Length;

    public RecordedPiece[] References => references;

    /// <summary>To decode it, without the pieces that it refers to.</summary>
    public double Seconds { get; set; }
}
