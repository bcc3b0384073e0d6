using System.Runtime.InteropServices;

namespace Drainage.Networks.Branches;

/// <summary>A cell of a lake or a wide river.</summary>
/// <param name="Passed">The millimetres that the flood sent through it.</param>
/// <param name="Level">Its height on the filled surface.</param>
/// <param name="Upstream">The cells that drain through it by single directions.</param>
/// <param name="HasBank">Whether the ground is higher at one of its sides.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct WetCell(float Passed, float Level, float Upstream, Course Course, bool HasBank);
