# Runs Pester on the built module and saves the counts. build.ps1 calls this in a new shell.
param($Pester, $ResultPath, $Path)

Import-Module $Pester
$result = Invoke-Pester -Path $Path -PassThru
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
