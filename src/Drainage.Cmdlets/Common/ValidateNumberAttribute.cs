using System.Globalization;

namespace Drainage.Cmdlets;

/// <summary>A finite number within bounds. ValidateRange cannot say "above zero", and lets NaN through.</summary>
internal sealed class ValidateNumberAttribute : ValidateEnumeratedArgumentsAttribute
{
    public double Above { get; set; } = double.NegativeInfinity;

    public double AtLeast { get; set; } = double.NegativeInfinity;

    public double AtMost { get; set; } = double.PositiveInfinity;

    /// <summary>For a bound that people write in another way.</summary>
    public string? Example { get; set; }

    protected override void ValidateElement(object element)
    {
        double value = LanguagePrimitives.ConvertTo<double>(element);
        if (double.IsFinite(value) && value > Above && value >= AtLeast && value <= AtMost)
            return;
        (string Words, double Bound)[] limits = [(" above", Above), (" of at least", AtLeast), (" no greater than", AtMost)];
        IEnumerable<string> stated = limits.Where(limit => double.IsFinite(limit.Bound)).Select(limit => $"{limit.Words} {limit.Bound.ToString(CultureInfo.InvariantCulture)}");
        throw new ValidationMetadataException($"Give a number{string.Join(" and", stated)}{(Example is null ? "" : $", such as {Example}")}.");
    }
}
