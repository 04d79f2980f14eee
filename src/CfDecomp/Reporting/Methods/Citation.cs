namespace CfDecomp;

/// <summary>A published source, as it is cited in a sentence and as it stands in the list of references.</summary>
internal sealed record Citation(string InText, string Reference)
{
    public static Citation SudharsananBijlsma { get; } =
        new(
            "Sudharsanan and Bijlsma 2021",
            "Sudharsanan N, Bijlsma MJ (2021). Educational note: causal decomposition of population health "
                + "differences using Monte Carlo integration and the g-formula. International Journal of "
                + "Epidemiology. doi:10.1093/ije/dyab090"
        );

    public static Citation JacksonVanderWeele { get; } =
        new(
            "Jackson and VanderWeele 2018",
            "Jackson JW, VanderWeele TJ (2018). Decomposition analysis to identify intervention targets for "
                + "reducing disparities. Epidemiology 29(6):825-835."
        );

    public static Citation Robins { get; } =
        new(
            "Robins 1986",
            "Robins J (1986). A new approach to causal inference in mortality studies with a sustained exposure "
                + "period: application to control of the healthy worker survivor effect. Mathematical Modelling "
                + "7(9-12):1393-1512."
        );

    public static Citation Jackson { get; } =
        new(
            "Jackson 2021",
            "Jackson JW (2021). Meaningful causal decompositions in health equity research: definition, "
                + "identification, and estimation through a weighting framework. Epidemiology 32(2):282-290."
        );

    public static Citation DiNardoFortinLemieux { get; } =
        new(
            "DiNardo, Fortin and Lemieux 1996",
            "DiNardo J, Fortin NM, Lemieux T (1996). Labor market institutions and the distribution of wages, "
                + "1973-1992: a semiparametric approach. Econometrica 64(5):1001-1044."
        );

    public static Citation BangRobins { get; } =
        new(
            "Bang and Robins 2005",
            "Bang H, Robins JM (2005). Doubly robust estimation in missing data and causal inference models. "
                + "Biometrics 61(4):962-973."
        );

    public static Citation Chernozhukov { get; } =
        new(
            "Chernozhukov et al. 2018",
            "Chernozhukov V, Chetverikov D, Demirer M, Duflo E, Hansen C, Newey W, Robins J (2018). Double/debiased "
                + "machine learning for treatment and structural parameters. Econometrics Journal 21(1):C1-C68."
        );

    public static Citation Rubin { get; } =
        new("Rubin 1987", "Rubin DB (1987). Multiple Imputation for Nonresponse in Surveys. Wiley.");

    public static Citation EfronTibshirani { get; } =
        new(
            "Efron and Tibshirani 1993",
            "Efron B, Tibshirani RJ (1993). An Introduction to the Bootstrap. Chapman and Hall."
        );

    public static Citation RaoWu { get; } =
        new(
            "Rao and Wu 1988",
            "Rao JNK, Wu CFJ (1988). Resampling inference with complex survey data. Journal of the American "
                + "Statistical Association 83(401):231-241."
        );
}
