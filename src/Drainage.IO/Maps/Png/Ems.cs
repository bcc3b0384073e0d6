namespace Drainage.IO.Maps.Png;

/// <summary>The lengths in a picture's layout, as multiples of the size of the legend's letters.</summary>
internal static class Ems
{
    public const float Margin = 1.2f;
    public const float TitleBand = 3.8f;
    public const float Row = 1.5f;
    public const float SwatchWidth = 1.9f;
    public const float SwatchHeight = 0.95f;
    public const float Indent = SwatchWidth + 0.6f;
    public const float WidestBlock = 18;
    public const float Hairline = 1f / 16;

    /// <summary>Spare width, so that rounding does not cut a text that was measured to fit.</summary>
    public const float Slack = 0.1f;
}
