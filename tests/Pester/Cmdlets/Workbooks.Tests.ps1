BeforeAll {
    . "$PSScriptRoot/../Support.ps1"
    . "$PSScriptRoot/../Workbooks.ps1"
    Push-Location
    Enter-NewFolder
    $fork = Read-Dem (New-Fork) | Get-StreamNetwork -Threshold 12
    $WarningPreference = 'SilentlyContinue'

    # A gauge in the cell that drains 70 for each value, which stands under this header.
    function Get-SheetXml($Header, $Values) {
        Get-RowXml 1 'x', 'y', $Header
        $number = 1
        $Values | ForEach-Object { Get-RowXml (++$number) 500095, 4999955, $_ }
    }

    function Read-Column($Header, $Values) {
        $fork | Get-Watershed (New-Workbook a.xlsx @{ "name='a'" = Get-SheetXml $Header $Values } @args)
    }
}
AfterAll { Pop-Location }

Describe 'Reading a workbook' {
    BeforeEach { Enter-NewFolder }

    It 'reads the date <serial> under <system>' -ForEach @(
        @{ system = ''; serial = 40000 }
        @{ system = "date1904='1'"; serial = 38538 }
        @{ system = "date1904='true'"; serial = 38538 }
    ) {
        $cells = "<c s='1'><v>$serial</v></c>", "<c s='2'><v>$serial.75</v></c>", "<c s='3'><v>0.5</v></c>"
        (Read-Column opened $cells -Formats 'dd\.mm\.yyyy', 'd/m/yy h:mm', 'h:mm' -Properties $system).opened |
            Should -BeExactly '2009/07/06', '2009/07/06 18:00:00', '12:00:00'
    }

    It 'keeps text as text, and the zeros that a format gives an id' {
        $cells = '7.0', '1.5E2', "<c s='1'><v>1030500</v></c>", "<c s='2'><v>12034</v></c>",
        '<c><v>1.0305E6</v></c>', '<c><v>123456789012345678</v></c>'
        (Read-Column site_no $cells -Formats '00000000', '000\-000').Name |
            Should -BeExactly '7.0', '1.5E2', '01030500', '012-034', '1030500', '123456789012345678'
    }

    It 'gives <values> as <type>' -ForEach @(
        @{ values = 1.5, 0.00001; type = [double]; wanted = 1.5, 0.00001 }
        @{ values = 12, '13'; type = [long]; wanted = 12, 13 }
        @{ values = '1.10', '1.1'; type = [string]; wanted = '1.10', '1.1' }
        @{ values = "<c s='1'><v>1.23</v></c>", '<c><f>1/4</f><v>0.25</v></c>'; type = [double]; wanted = 1.23, 0.25 }
    ) {
        $levels = (Read-Column level $values -Formats '0.0').level
        $levels | Should -BeOfType $type
        $levels | Should -BeExactly $wanted
    }

    It 'leaves out phonetic text and decodes escapes, also in a Strict workbook: <_>' -ForEach $false, $true {
        $strings = "<si><t>河</t><rPh sb='0' eb='1'><t>カワ</t></rPh></si>" +
        '<si><r><t>a_x000D_</t></r><r><t>b_x005F_x0041_</t></r></si>'
        (Read-Column name "<c t='s'><v>0</v></c>", "<c t='s'><v>1</v></c>" -Strings $strings -Strict:$_).Name |
            Should -BeExactly '河', "a`rb_x0041_"
    }

    It 'passes over far empty cells, and a note beside the table' {
        $rows = (Get-RowXml 1 'x', 'y', "<c r='XFD1' s='0'/>"), (Get-RowXml 30000 500095, 4999955, 'checked'),
        (Get-RowXml 1048576 "<c r='A1048576' s='0'/>")
        ($fork | Get-Watershed (New-Workbook a.xlsm @{ "name='a'" = $rows })).Cells | Should -Be 70
    }

    It 'quotes an error cell, and tells of formulas without a value' {
        $rows = @(Get-SheetXml level '<c><f>1+1</f><v/></c>') + (Get-RowXml 9 "<c t='e'><v>#REF!</v></c>", 5)
        $file = New-Workbook a.xlsx @{ "name='a'" = $rows }
        $basin = $fork | Get-Watershed $file -WarningVariable said -ErrorVariable failed -ErrorAction SilentlyContinue
        $basin.Cells | Should -Be 70
        "$failed" | Should -BeLike "*row 9*'#REF!'*"
        $said[0] | Should -BeLike '1 formulas*no stored value*'
    }

    It 'takes a hidden sheet only when asked' {
        $sheets = [ordered]@{
            "name='old' state='hidden'" = Get-SheetXml name 'a'
            "name='new'" = Get-SheetXml name 'b'
        }
        $file = New-Workbook a.xlsx $sheets
        ($fork | Get-Watershed $file).Name, ($fork | Get-Watershed $file -Layer old).Name | Should -Be 'b', 'a'
        Assert-Error UnreadableVector '*old (hidden), new*' { $fork | Get-Watershed $file -Layer other }
    }

    It 'applies -DecimalMark to cells of text, and not to stored numbers' {
        $file = New-Workbook a.xlsx @{ "name='a'" = Get-SheetXml area_km2 '1,234', 1.234 }
        ($fork | Get-Watershed $file -DecimalMark Comma).GivenKm2 | Should -Be 1.234, 1.234
        $null = $fork | Get-Watershed $file -CodePage 1250 -WarningVariable said
        "$said" | Should -BeLike "*-CodePage has no effect*unclear whether '1,234'*-DecimalMark*"
    }

    It 'names a damaged file, and a web page under the name of a workbook' {
        $bytes = [IO.File]::ReadAllBytes("$PWD/$(New-Workbook a.xlsx @{ "name='a'" = Get-SheetXml name 'a' })")
        [IO.File]::WriteAllBytes("$PWD/cut.xlsx", $bytes[0..400])
        Set-Content page.xls '<html><table></table></html>'
        foreach ($file in 'cut.xlsx', 'page.xls') {
            Assert-Error UnreadableVector "*$file*damaged, or is no Excel workbook*" { $fork | Get-Watershed $file }
        }
    }
}

Describe 'Writing a workbook' {
    BeforeEach { Enter-NewFolder }

    It 'gives back what a cell cannot hold as it is' {
        $basin = $fork | Get-Watershed -X 500095 -Y 4999955
        $basin | Add-Member @{
            x = 500095; y = 4999955; code = 123456789012345678
            note = "_x0041_$([char]1)`r`n=1"; day = [datetime]'2009-07-06'
        }
        $file = $basin | Export-Basin a.xlsx -WarningVariable said
        $said | Should -BeNullOrEmpty
        $back = $fork | Get-Watershed $file
        $back.code, $back.note, $back.day | Should -BeExactly '123456789012345678', $basin.note, '2009/07/06 00:00:00'
        (Get-Features $file basins).code | Should -BeOfType string
    }

    It 'says that it cuts text which is too long' {
        $gauge = @{ x = 500095; y = 4999955; note = 'a' * 40000 }
        $file = $fork | Get-Watershed $gauge | Export-Basin a.xlsx -WarningVariable said
        $said | Should -BeLike '*32767 characters*cut short*'
        (Get-Features $file basins).note.Length | Should -Be 32767
    }
}
