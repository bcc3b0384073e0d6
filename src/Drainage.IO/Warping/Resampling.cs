namespace Drainage;

/// <summary>The methods of resampling, with the numbers that GDAL gives them.</summary>
public enum Resampling
{
    Nearest = 0,
    Bilinear = 1,
    Cubic = 2,
    Average = 5,
    Maximum = 8,
    Minimum = 9,
}
