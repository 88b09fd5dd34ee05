using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Work;

public class ParcelTests
{
    [Fact]
    public void A_parcel_is_handed_on_without_being_opened()
    {
        var bytes = Codec.Encode(new Parcel<string[]>(["x", "y"]));

        // As a parcel of another type, it could not be opened.
        var foreign = Codec.Decode<Parcel<int[]>>(bytes);

        Assert.Equal(["x", "y"], Codec.Decode<Parcel<string[]>>(Codec.Encode(foreign)).Value);
        Assert.Throws<InvalidDataException>(() => foreign.Value);
    }
}
