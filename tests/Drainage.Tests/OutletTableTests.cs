using System.Text;

namespace Drainage.Tests;

public sealed class OutletTableTests
{
    [Theory]
    [InlineData("84°12'46.8\"W", -84.213)]
    [InlineData("84º 12′ 46,8″ E", 84.213)]
    [InlineData("84°12’46.8’’ s", -84.213)]
    [InlineData("W 84 12.78", -84.213)]
    [InlineData("N84°12.78'", 84.213)]
    [InlineData("-84:12:46.8", -84.213)]
    [InlineData("84-12-46.8W", -84.213)]
    [InlineData("84 12 46.8", 84.213)]
    [InlineData("84d12m46.8s", 84.213)]
    [InlineData("84D12M46.8S", 84.213)]
    [InlineData("84d12m46.8S", -84.213)]
    [InlineData("84d12m46.8sS", -84.213)]
    [InlineData("84d12'46.8\"S", -84.213)]
    [InlineData("84 deg 12 min 46.8 sec W", -84.213)]
    [InlineData("0841246.8W", -84.213)]
    [InlineData("−0°30'", -0.5)]
    public void AnglesInTheirUsualSpellings(string text, double degrees) =>
        Assert.Equal(degrees, Angles.Parse(text)!.Value, 1e-12);

    [Theory]
    [InlineData("84°61'")]
    [InlineData("84°12'75\"")]
    [InlineData("84°12.5'30\"")]
    [InlineData("N 84°12' S")]
    [InlineData("841246")]
    [InlineData("84 123")]
    public void WhatIsNoAngle(string text) => Assert.Null(Angles.Parse(text));

    [Fact]
    public void ARowKeepsItsOtherColumnsAsText()
    {
        byte[] text = Encoding.UTF8.GetBytes("site_no,x,station_nm,y,huc_cd,\n0103,1,Mill,2,007,\n");
        UserPoint gauge =
            DelimitedFile.Parse("a.csv", text, null, new()).Points(null, areAngles: false, new()).Single();
        Assert.Equal("0103", gauge.Name);
        Assert.Equal([new("station_nm", "Mill"), new("huc_cd", "007")], gauge.Columns);
    }
}
