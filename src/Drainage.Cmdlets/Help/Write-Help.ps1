# Writes Get-Help's files: the words come from the reference, and the syntax from the cmdlets themselves.
using namespace System.Management.Automation
using namespace System.Xml.Linq
param([string] $Module, [string] $Reference)

$ErrorActionPreference = 'Stop'
$sections = & "$PSScriptRoot/Read-Reference.ps1" $Reference
$shared = $sections['Shared parameters'].Parameters
$spaces = @{ maml = ''; command = '/dev/command'; dev = '/dev' }

function Get-Namespace([string] $Prefix) { "http://schemas.microsoft.com/maml$($spaces[$Prefix])/2004/10" }

function New-Element([string] $Name, [object[]] $Content, [hashtable] $Attributes = @{}) {
    $prefix, $local = $Name -split ':'
    $element = [XElement]::new([XName]::Get($local, (Get-Namespace $prefix)))
    $Attributes.Keys | Sort-Object | ForEach-Object { $element.SetAttributeValue($_, $Attributes[$_]) }
    $Content | ForEach-Object { $element.Add($_.psobject.BaseObject) }
    $element
}

function New-Text([string] $Name, [string[]] $Paragraphs) {
    New-Element $Name @($Paragraphs | ForEach-Object { New-Element maml:para $_ })
}

function New-Type([string] $Name) { New-Element dev:type (New-Element maml:name $Name) }

# A parameter's meaning and default, from its cmdlet's section or from the shared one.
function Get-Words([string] $Name, [hashtable] $Section) {
    if ($Section.Parameters[$Name]) { return $Section.Parameters[$Name] }
    if ($Name -eq 'InputObject') { return @{ Meaning = $Section.Takes } }
    if ($Name -in @($Section.Shared) + 'ThrottleLimit') { return $shared[$Name] }
    @{}
}

function Get-PipelineInput([CommandParameterInfo] $Parameter) {
    if ($Parameter.ValueFromPipeline) { return 'true (ByValue)' }
    if ($Parameter.ValueFromPipelineByPropertyName) { return 'true (ByPropertyName)' }
    'false'
}

function New-Parameter([CommandParameterInfo] $Parameter, [hashtable] $Section) {
    $name = $Parameter.Name
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $words = Get-Words $name $Section
    New-Element command:parameter @(
        New-Element maml:name $name
        New-Text maml:description $words.Meaning
        if ($type.IsEnum) {
            $values = @($type.GetEnumNames() | ForEach-Object { New-Element command:parameterValue $_ })
            New-Element command:parameterValueGroup $values
        }
        if ($type -ne [switch]) { New-Element command:parameterValue $type.Name @{ required = 'true' } }
        New-Type $type.Name
        New-Element dev:defaultValue "$($words.Default)"
    ) @{
        required      = $Parameter.IsMandatory
        position      = if ($Parameter.Position -ge 0) { $Parameter.Position } else { 'named' }
        pipelineInput = Get-PipelineInput $Parameter
        globbing      = [bool]$Parameter.Attributes.Where{ $_ -is [SupportsWildcardsAttribute] }
        aliases       = $Parameter.Aliases -join ', '
    }
}

# What a cmdlet takes or gives.
function New-TypeEntry([string] $Name, [string[]] $Types, [string] $Meaning) {
    New-Element $Name (New-Type ($Types -join ', ')), (New-Text maml:description $Meaning)
}

# The cmdlet's problems and their cures, from the table that words its messages.
function New-Notes([CmdletInfo] $Command) {
    $notes = $cures::NotesOn($Command.ImplementingType)
    if (-not $notes) { return }
    New-Element maml:alertSet (New-Text maml:alert (@('Problems and their cures:') + ($notes -replace '^', '- ')))
}

function New-Command([CmdletInfo] $Command, [hashtable] $Section) {
    $isOwn = { $_.Name -notin [Cmdlet]::CommonParameters }
    $parameters = $Command.ParameterSets.Parameters | Where-Object $isOwn | Sort-Object Name -Unique
    $piped = $parameters | Where-Object ValueFromPipeline | ForEach-Object { $_.ParameterType.FullName }
    $number = 0
    New-Element command:command @(
        New-Element command:details @(
            New-Element command:name $Command.Name
            New-Element command:verb $Command.Verb
            New-Element command:noun $Command.Noun
            New-Text maml:description $Section.Paragraphs[0]
        )
        New-Text maml:description ($Section.Paragraphs | Select-Object -Skip 1)
        New-Element command:syntax @(foreach ($set in $Command.ParameterSets) {
                $ordered = $set.Parameters | Where-Object $isOwn | Sort-Object { $_.Position -lt 0 }, Position -Stable
                New-Element command:syntaxItem @(
                    New-Element maml:name $Command.Name
                    $ordered | ForEach-Object { New-Parameter $_ $Section }
                )
            })
        New-Element command:parameters @($parameters | ForEach-Object { New-Parameter $_ $Section })
        New-Element command:inputTypes (New-TypeEntry command:inputType $piped $Section.Takes)
        New-Element command:returnValues (New-TypeEntry command:returnValue $Command.OutputType.Name $Section.Gives)
        New-Notes $Command
        New-Element command:examples @(foreach ($example in $Section.Examples) {
                $number++
                New-Element command:example @(
                    New-Element maml:title "Example ${number}: $($example.Title)"
                    New-Element dev:code $example.Code
                )
            })
        New-Element command:relatedLinks (New-Element maml:navigationLink (New-Element maml:linkText about_Drainage))
    )
}

function Format-Paragraph([string] $Text) {
    $indent = if ($Text.StartsWith('- ')) { '      ' } else { '    ' }
    "    $([regex]::Matches($Text, '\S.{0,72}(?=\s|$)').Value -join "`n$indent")`n"
}

$commands = (Import-Module "$Module/Drainage.Loader.psm1" -PassThru).ExportedCmdlets.Values
$cures = [Drainage.Cmdlets.DrainageCmdlet].Assembly.GetType('Drainage.Cmdlets.Cures')
$folder = New-Item -ItemType Directory -Force "$Module/en-US"
$help = [XElement]::new([XName]::Get('helpItems', 'http://msh'))
$help.SetAttributeValue('schema', 'maml')
foreach ($prefix in $spaces.Keys | Sort-Object) {
    $help.SetAttributeValue([XNamespace]::Xmlns.GetName($prefix), (Get-Namespace $prefix))
}
foreach ($command in $commands) {
    $help.Add((New-Command $command ($sections[$command.Name] ?? $(throw "$Reference has no section for $command."))))
}
$help.Save("$folder/Drainage.Loader.psm1-Help.xml")

@(
    "TOPIC`n    about_Drainage`n"
    "SHORT DESCRIPTION`n    How the Drainage cmdlets work together.`n"
    'LONG DESCRIPTION'
    $sections.Concepts.Paragraphs | ForEach-Object { Format-Paragraph $_ }
    'CMDLETS'
    $commands | ForEach-Object { Format-Paragraph "- $_`: $($sections[$_.Name].Paragraphs[0])" }
    'ERRORS'
    $sections.Errors.Paragraphs | ForEach-Object { Format-Paragraph $_ }
    'PROBLEMS AND CURES'
    Format-Paragraph 'These hold on every cmdlet that has no cure of its own, which Get-Help -Full lists as notes.'
    $cures::GeneralNotes() | ForEach-Object { Format-Paragraph "- $_" }
) | Set-Content -LiteralPath "$folder/about_Drainage.help.txt"
