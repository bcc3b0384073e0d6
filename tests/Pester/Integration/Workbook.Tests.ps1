BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    . "$PSScriptRoot/../Workbooks.ps1"
    Push-Location
    $settings = "-env:UserInstallation=$([uri]::new("$TestDrive/settings").AbsoluteUri)"
}
AfterAll { Pop-Location }

Describe 'LibreOffice' {
    It 'shows numbers as numbers, and every id and name as the text that it was' {
        Enter-NewFolder
        $names = $HostileNames + '01030500', '+1', '@SUM(A1)', '1E5', '_x0041_'
        $gauges = $names | ForEach-Object { @{ name = $_; x = 500095; y = 4999955; level = 1.5; day = '2009-07-06' } }
        $basins = Read-Dem (New-Fork) | Get-Watershed $gauges -Threshold 12 3>$null | Measure-Basin
        $basins | Add-Member code 123456789012345678
        $null = $basins | Export-Basin report.xlsx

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
        (Get-Column day).ForEach{ $_.GetAttribute('office:date-value') } | Select-Object -Unique | Should -Be 2009-07-06
        (Get-Column code).ForEach{ $_.InnerText.Trim() } | Select-Object -Unique | Should -Be '123456789012345678'

        # LibreOffice shows the truth value of complete as a formula.
        $document.GetElementsByTagName('table:table-cell').ForEach{ $_.GetAttribute('table:formula') } -ne '' |
            Select-Object -Unique | Should -Be 'of:=FALSE()'
    }

    It 'reads the .xls that it saves' {
        Enter-NewFolder
        $rows = (Get-RowXml 1 'site_no', 'x', 'y', 'opened'),
        (Get-RowXml 2 "<c s='1'><v>103</v></c>", 500095, 4999955, "<c s='2'><v>40000</v></c>")
        $book = New-Workbook a.xlsx @{ "name='a'" = $rows } -Formats '0000', 'yyyy-mm-dd'
        $null = Invoke-Tool soffice $settings --headless --convert-to xls $book
        $basin = Read-Dem (New-Fork) | Get-Watershed a.xls -Threshold 12 3>$null
        $basin.Name, $basin.Cells, $basin.opened | Should -BeExactly '0103', 70, '2009/07/06'
    }
}
