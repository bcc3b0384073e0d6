namespace Drainage.Tests;

public sealed class HeaderTests
{
    [Theory]
    [InlineData("latitude_station;longitude_station", 1, 0, true)]
    [InlineData("coordonnee_x_station;coordonnee_y_station", 0, 1, false)]
    [InlineData("x_l2e;y_l2e;X_L93;Y_L93", 2, 3, false)]
    [InlineData("Geo. Laenge [Grad];Geo. Breite [Grad]", 0, 1, true)]
    [InlineData("geoBreite;geoLaenge", 1, 0, true)]
    [InlineData("Breite;Länge", 1, 0, true)]
    [InlineData("Länge;Breite;Ostwert;Nordwert", 2, 3, false)]
    [InlineData("Längengrad;Breitengrad", 0, 1, true)]
    [InlineData("RW_GK4;HW_GK4", 0, 1, false)]
    [InlineData("LV95_E;LV95_N", 0, 1, false)]
    [InlineData("X (Nord);Y (Ost)", 1, 0, false)]
    [InlineData("XETRS89;YETRS89", 0, 1, false)]
    [InlineData("Longitud (m);Latitud;Longitud", 2, 1, true)]
    [InlineData("Coordenada X (UTM);Coordenada Y (UTM)", 0, 1, false)]
    [InlineData("UTM_Nord;UTM_Est", 1, 0, false)]
    [InlineData("Latitudine °N;Longitudine °E", 1, 0, true)]
    [InlineData("X-coördinaat;Y-coördinaat", 0, 1, false)]
    [InlineData("utmEast_Z33;utmNorth_Z33;utmEastGravi;utmNorthGravi", 0, 1, false)]
    [InlineData("Latitud (decimalgrader);Longitud (decimalgrader)", 1, 0, true)]
    [InlineData("UTM øst;UTM nord", 0, 1, false)]
    [InlineData("KoordErTmPohj;KoordErTmIta", 1, 0, false)]
    [InlineData("Szerokość geograficzna;Długość geograficzna", 1, 0, true)]
    [InlineData("LAT_CENT;LONG_CENT;Site Latitude;Site Longitude", 3, 2, true)]
    [InlineData("longitude_station;latitude_station;x;y", 2, 3, false)]
    public void CoordinatesAsAgenciesHeadThem(string header, int x, int y, bool inDegrees)
    {
        OutletColumns columns = OutletColumns.In(header.Split(';'))!;
        Assert.Equal((x, y, inDegrees), (columns.X.Single(), columns.Y.Single(), columns.InDegrees));
        Assert.Empty(columns.Doubtful);
    }

    [Fact]
    public void MinutesAndSecondsFollowTheirDegrees()
    {
        string[] header = ["Breite Grad", "Breite Min", "Breite Sek", "Länge Grad", "Länge Min", "Länge Sek"];
        OutletColumns columns = OutletColumns.In(header)!;
        Assert.Equal([3, 4, 5, 0, 1, 2], [.. columns.X, .. columns.Y]);
        Assert.Empty(columns.Doubtful);
    }

    [Theory]
    [InlineData("centroid_lon;centroid_lat")]
    [InlineData("lon_start;lat_start;lon_end;lat_end")]
    [InlineData("xutm;yutm;xutm30;yutm30")]
    [InlineData("Länge [m];Breite [m]")]
    public void WhatIsNotGuessed(string header) => Assert.NotEmpty(OutletColumns.In(header.Split(';'))!.Doubtful);

    [Theory]
    [InlineData("Stationsname")]
    [InlineData("Pegel")]
    [InlineData("Messstellennummer")]
    [InlineData("Nom de la station")]
    [InlineData("N° station")]
    [InlineData("Nombre estación")]
    [InlineData("IdStazione")]
    [InlineData("MEETPUNT_IDENTIFICATIE")]
    [InlineData("stasjonNavn")]
    [InlineData("Kod stacji")]
    public void NamesInOtherLanguages(string header) =>
        Assert.Equal([1], Headers.NamingAbroad(["libelle_commune", header, "RioNome"]));

    [Theory]
    [InlineData("contrib_drain_area_va", AreaUnit.SquareMile)]
    [InlineData("area_sqmi", AreaUnit.SquareMile)]
    [InlineData("Area (mi2)", AreaUnit.SquareMile)]
    [InlineData("area_mi", AreaUnit.SquareMile)]
    [InlineData("Drainage area, square miles", AreaUnit.SquareMile)]
    [InlineData("TotDASqKM", AreaUnit.SquareKilometre)]
    [InlineData("Ac (km²)", AreaUnit.SquareKilometre)]
    [InlineData("Superficie kmq", AreaUnit.SquareKilometre)]
    [InlineData("AREAHA", AreaUnit.Hectare)]
    [InlineData("GIS_ACRES", AreaUnit.Acre)]
    [InlineData("area_ac", AreaUnit.Acre)]
    [InlineData("areal_m2", AreaUnit.SquareMetre)]
    [InlineData("AreaSqM", AreaUnit.SquareMetre)]
    [InlineData("area_sqft", AreaUnit.SquareFoot)]
    [InlineData("Ac", null)]
    [InlineData("drainage_area", null)]
    [InlineData("area_min", null)]
    public void UnitsOfArea(string header, AreaUnit? unit) => Assert.Equal(unit, AreaHeaders.UnitIn(header));

    [Theory]
    [InlineData("DRAINAGE_AREA_GROSS", true)]
    [InlineData("AreaDrenagem", true)]
    [InlineData("Einzugsgebietsgröße [km²]", true)]
    [InlineData("Powierzchnia zlewni", true)]
    [InlineData("Avrinningsområde (km2)", true)]
    [InlineData("contrib_drain_area_va", false)]
    [InlineData("lake_area_km2", false)]
    [InlineData("km", false)]
    [InlineData("Bacino", false)]
    public void AreasOfCatchments(string header, bool isOne) => Assert.Equal(isOne, AreaHeaders.IsOfCatchment(header));
}
