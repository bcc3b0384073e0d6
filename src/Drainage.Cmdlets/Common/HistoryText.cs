namespace Drainage.Cmdlets;

/// <summary>Writes parameters for History, as a user would type them.</summary>
internal static class HistoryText
{
    /// <summary>Those of these parameters that the user gave, each after a space.</summary>
    public static string Of(InvocationInfo invocation, string[] names) =>
        string.Concat(names.Select(name => OfParameter(invocation, name)));

    private static string OfParameter(InvocationInfo invocation, string name) =>
        invocation.BoundParameters.GetValueOrDefault(name) switch
        {
            null or SwitchParameter { IsPresent: false } => "",
            SwitchParameter => $" -{name}",
            { } value => $" -{name} {LanguagePrimitives.ConvertTo<string>(value)}",
        };
}
