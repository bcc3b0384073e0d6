using static Drainage.Cmdlets.Advice;

namespace Drainage.Cmdlets;

/// <summary>The cures for the rule that draws streams.</summary>
internal static class StreamCures
{
    public static Advice[] Rows =>
    [
        When(Problem.DenseDefault, "The default threshold is under a hectare, so the streams are far too dense.")
            .On<CompareNetwork>(
                "Give -ThresholdArea in square kilometres, such as 0.05. "
                + "For the reference, draw the streams first with Get-StreamNetwork -ThresholdArea.")
            .On<NetworkCmdlet, VectorExportCmdlet>("Give -ThresholdArea in square kilometres, such as 0.05.")
            .On<InvokeFlooding, InvokeTiledDrainage>("Give -ThresholdArea in square kilometres, such as 0.05.")
            .InANewRun()
            .Otherwise("Draw them first with Get-StreamNetwork -ThresholdArea, in square kilometres, such as 0.05."),
        When(Problem.DefaultOnWeights, "The default threshold applies to a weighted sum.")
            .On<NetworkCmdlet, VectorExportCmdlet>("Draw the streams with a -Threshold that suits the weights.")
            .Otherwise("Draw the streams first with Get-StreamNetwork and a -Threshold that suits the weights."),
    ];
}
