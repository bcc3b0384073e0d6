namespace Drainage.Cmdlets;

/// <summary>Writes parameters for History, as a user would type them.</summary>
internal static class HistoryText
{
    /// <summary>Those of these parameters that the user gave, as History shows them.</summary>
    public static string Of(InvocationInfo invocation, params string[] names) => string.Concat(names.Select(name => invocation.BoundParameters.GetValueOrDefault(name) switch
    {
        null or SwitchParameter { IsPresent: false } => "",
        SwitchParameter => $" -{name}",
        var value => $" -{name} {LanguagePrimitives.ConvertTo<string>(value)}",
    }));
}
