BeforeAll { . "$PSScriptRoot/../Support.ps1"; Push-Location }
AfterAll { Pop-Location }

Describe 'A report in LibreOffice' {
    It 'shows numbers as numbers, and every id and name as the text that it was' {
        Enter-NewFolder
        $names = $HostileNames + '01030500', '+1', '@SUM(A1)', '1E5'
        $gauges = $names | ForEach-Object { @{ name = $_; x = 500095; y = 4999955; level = 1.5 } }
        $basins = Read-Dem (New-Fork) | Get-Watershed $gauges -Threshold 12 3>$null | Measure-Basin
        $null = $basins | Export-Basin report.xlsx

        $settings = "-env:UserInstallation=$([uri]::new("$PWD/settings").AbsoluteUri)"
        $null = Invoke-Tool soffice $settings --headless --convert-to fods report.xlsx
        $document = [xml](Get-Content -Raw report.fods)
        $rows = foreach ($row in $document.GetElementsByTagName('table:table-row')) {
            , @($row.ChildNodes | ForEach-Object { , $_ * [math]::Min(50, $_.'number-columns-repeated' ?? 1) })
        }

        $header = $rows[0].ForEach{ $_.InnerText.Trim() }
        function Get-Column($Field) { $rows[1..$names.Count].ForEach{ $_[$header.IndexOf($Field)] } }
        (Get-Column name).ForEach{ $_.InnerText.Trim() } | Should -BeExactly $names
        (Get-Column name).ForEach{ $_.GetAttribute('office:value-type') } | Select-Object -Unique | Should -Be string
        (Get-Column cells).ForEach{ $_.GetAttribute('office:value') } | Select-Object -Unique | Should -Be 70
        (Get-Column level).ForEach{ $_.GetAttribute('office:value') } | Select-Object -Unique | Should -Be 1.5

        # LibreOffice shows the truth value of complete as a formula.
        $document.GetElementsByTagName('table:table-cell').ForEach{ $_.GetAttribute('table:formula') } -ne '' |
            Select-Object -Unique | Should -Be 'of:=FALSE()'
    }
}
