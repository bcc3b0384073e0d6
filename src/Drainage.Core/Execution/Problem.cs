namespace Drainage.Execution;

/// <summary>
/// The causes whose cure names a parameter or a cmdlet. Each has one row in the cmdlets' table of cures, which also
/// says what it means. No file holds these names or their numbers.
/// </summary>
internal enum Problem
{
    // Memory
    TooLargeForMemory,
}
