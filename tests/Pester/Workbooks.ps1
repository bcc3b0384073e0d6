# Writes workbooks by hand, since GDAL writes few of the spellings that spreadsheets do.

# Text starting with '<c' is a cell's own XML. Other text is stored as text, and a number as a number.
function Get-RowXml($Number, $Values) {
    $cells = foreach ($value in $Values) {
        if ($value -isnot [string]) { "<c><v>$value</v></c>" }
        elseif ($value.StartsWith('<c')) { $value }
        else { "<c t='inlineStr'><is><t>$value</t></is></c>" }
    }
    "<row r='$Number'>$cells</row>"
}

# Each sheet is its attributes and the XML of its rows. The style s='1' has the first of -Formats, and so on.
function New-Workbook($Name, $Sheets, [string[]] $Formats = @(), $Properties, $Strings, [switch] $Strict) {
    $main, $links = 'spreadsheetml', 'officeDocument' | ForEach-Object {
        $last = $_ -eq 'spreadsheetml' ? 'main' : 'relationships'
        $Strict ? "http://purl.oclc.org/ooxml/$_/$last" : "http://schemas.openxmlformats.org/$_/2006/$last"
    }
    $parts = @{ 'xl/sharedStrings.xml' = "<sst xmlns='$main'>$Strings</sst>" }
    $number, $list, $codes, $styles = 0, '', '', ''
    $targets = "<Relationship Id='s' Type='$links/styles' Target='styles.xml'/>"
    foreach ($sheet in $Sheets.GetEnumerator()) {
        $number++
        $list += "<sheet $($sheet.Key) sheetId='$number' r:id='r$number'/>"
        $targets += "<Relationship Id='r$number' Type='$links/worksheet' Target='worksheets/$number.xml'/>"
        $parts["xl/worksheets/$number.xml"] = "<worksheet xmlns='$main'><cols><col min='1' max='1' style='0'/></cols>" +
        "<sheetData>$($sheet.Value)</sheetData></worksheet>"
    }
    foreach ($format in $Formats) {
        $id = 164 + $Formats.IndexOf($format)
        $codes += "<numFmt numFmtId='$id' formatCode='$([Security.SecurityElement]::Escape($format))'/>"
        $styles += "<xf numFmtId='$id'/>"
    }
    $parts['xl/styles.xml'] =
    "<styleSheet xmlns='$main'><numFmts>$codes</numFmts><cellXfs><xf numFmtId='0'/>$styles</cellXfs></styleSheet>"
    $parts['xl/workbook.xml'] =
    "<workbook xmlns='$main' xmlns:r='$links'><workbookPr $Properties/><sheets>$list</sheets></workbook>"
    $parts['xl/_rels/workbook.xml.rels'] =
    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>$targets</Relationships>"
    $parts['_rels/.rels'] = $parts['xl/_rels/workbook.xml.rels'].Replace(
        $targets, "<Relationship Id='r' Type='$links/officeDocument' Target='xl/workbook.xml'/>")
    $parts['[Content_Types].xml'] = "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>" +
    "<Default Extension='xml' " +
    "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>"

    $zip = [IO.Compression.ZipFile]::Open((Join-Path $PWD.ProviderPath $Name), 'Create')
    foreach ($part in $parts.GetEnumerator()) {
        $writer = [IO.StreamWriter]::new($zip.CreateEntry($part.Key).Open())
        $writer.Write($part.Value)
        $writer.Dispose()
    }
    $zip.Dispose()
    $Name
}
