using System.Runtime.InteropServices;

namespace Drainage.Tests;

public sealed class GdalSearchTests : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("drainage").FullName;

    public void Dispose() => Directory.Delete(root, recursive: true);

    [Fact]
    public void WindowsTakesTheNewestQgisWithItsOwnData()
    {
        Touch("Program Files/QGIS 3.8/bin/gdal304.dll", "Program Files/QGIS 3.40.1/bin/gdal309.dll", "Program Files/QGIS 3.40.1/bin/gdal_translate.exe",
            "Program Files/QGIS 3.40.1/share/proj/proj.db", "Program Files/QGIS 3.40.1/apps/gdal/share/gdal/gdalvrt.xsd");
        string qgis = At("Program Files/QGIS 3.40.1");
        Assert.Equal(new(At(qgis, "bin/gdal309.dll"), At(qgis, "share/proj"), At(qgis, "apps/gdal/share/gdal")), Installs(OSPlatform.Windows)[0]);
    }

    [Fact]
    public void TheVariableComesFirstThenTheModuleThenCondaThenTheSystem()
    {
        string[] expected = ["mine/libgdal.so.35", "module/runtimes/rid/native/libgdal.so.36", "conda/lib/libgdal.so"];
        Touch([.. expected, "module/runtimes/rid/native/maxrev.gdal.core.libshared/proj.db"]);
        GdalInstall[] found = Installs(OSPlatform.Linux, ("DRAINAGE_GDAL", At("mine")), ("CONDA_PREFIX", At("conda")));
        Assert.Equal(expected.Select(path => At(path)), found.Take(3).Select(install => install.Library));
        Assert.Equal(At("module/runtimes/rid/native/maxrev.gdal.core.libshared"), found[1].ProjData);
        Assert.Contains(new("libgdal.so.32"), found.Skip(3));
    }

    [Fact]
    public void MacOSTakesHomebrewBeforeQgis()
    {
        string[] expected = ["opt/homebrew/opt/gdal/lib/libgdal.36.dylib", "Applications/QGIS.app/Contents/Frameworks/libgdal.dylib"];
        Touch(expected);
        Assert.Equal(expected.Select(path => At(path)), Installs(OSPlatform.OSX).Select(install => install.Library));
    }

    [Fact]
    public void WithoutGdalTheErrorSaysWhatToInstallAndWhereItLooked()
    {
        Touch("OSGeo4W/bin/gdal310.dll");
        var error = Assert.Throws<DrainageException>(() => GdalLibrary.Find(Search(OSPlatform.Windows)));
        Assert.Equal(ErrorId.GdalNotFound, error.Id);
        Assert.All(["Install QGIS", "DRAINAGE_GDAL", At("OSGeo4W/bin"), "gdal310.dll does not load"], part => Assert.Contains(part, error.Message));
    }

    private string At(params string[] parts) => Path.GetFullPath(Path.Combine([root, .. parts]));

    private void Touch(params string[] files)
    {
        foreach (string file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(At(file))!);
            File.WriteAllText(At(file), "");
        }
    }

    private GdalSearch Search(OSPlatform system, params (string Name, string Value)[] variables) =>
        new(system, "rid", At("module"), root, name => variables.FirstOrDefault(variable => variable.Name == name).Value);

    private GdalInstall[] Installs(OSPlatform system, params (string, string)[] variables) => [.. Search(system, variables).Places().SelectMany(place => place.Installs)];
}
