namespace Drainage.Benchmarks;

/// <summary>Runs scripts as a user would: each in a new PowerShell that imports the module.</summary>
/// <param name="folder">Where the scripts run and write.</param>
internal sealed class Shell(string manifest, string folder)
{
    public static string Reading(string path) => $"Read-Dem -LiteralPath {Quote(path)}";

    /// <summary>Gives what the script printed.</summary>
    public string Run(string script)
    {
        string start = "$ErrorActionPreference = 'Stop'; $WarningPreference = $ProgressPreference = 'Ignore'; "
            + $"Import-Module {Quote(manifest)}; Set-Location -LiteralPath {Quote(folder)}; ";
        return Timing.Execute("dotnet", "pwsh", "-NoProfile", "-NonInteractive", "-Command", start + script)!;
    }

    private static string Quote(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
