namespace CfDecomp;

/// <summary>Fits all of a model's regressions to one sample after another, on one thread.</summary>
internal sealed class ModelFitter(CfModel model, CancellationToken cancellation)
{
    private readonly Fitter[][] _fitters =
    [
        .. model.Variables.Select(variable => Array.ConvertAll(variable.Regressions, regression => new Fitter(regression, cancellation))),
    ];

    /// <param name="fullSample">The fit to start from, or null when this is the full sample.</param>
    public ModelFit Fit(double[] rowWeights, ModelFit? fullSample)
    {
        var fits = new Fit[_fitters.Length][];
        var residuals = new Residuals?[_fitters.Length];
        foreach (var variable in model.Variables)
        {
            var fitters = _fitters[variable.Index];
            var own = fits[variable.Index] = new Fit[fitters.Length];
            try
            {
                for (int k = 0; k < own.Length; k++)
                {
                    own[k] = fitters[k].Solve(rowWeights, fullSample?.Of(variable)[k]);
                    if (!own[k].Converged && fullSample is not null)
                    {
                        throw new SampleException("FitFailed", "It did not converge. Use fewer terms, or the family's default link.");
                    }
                }
                residuals[variable.Index] = variable.IsGaussian
                    ? new(variable, fitters, own, model.Frame.Groups, model.FittedByGroup[variable.Index], model.Spec)
                    : null;
            }
            catch (SampleException error)
            {
                throw new SampleException(error.Id, $"The model for {Text.Quote(variable.Name)} cannot be fitted. {error.Message}");
            }
        }
        return new(fits, residuals, model.Donors, rowWeights);
    }
}
