using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace CfDecomp;

/// <summary>Nodes and weights for the expectation over a standard normal variable (Golub and Welsch 1969).</summary>
internal sealed record GaussHermite(double[] Nodes, double[] Weights)
{
    private static readonly ConcurrentDictionary<int, GaussHermite> Rules = new();

    public static GaussHermite Of(int order) => Rules.GetOrAdd(order, static n =>
        {
            var jacobi = Matrix<double>
                .Build.Dense(n, n, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0)
                .Evd(Symmetricity.Symmetric);
            return new([.. jacobi.EigenValues.Select(node => node.Real)], [.. jacobi.EigenVectors.Row(0).Select(first => first * first)]);
        });
}
