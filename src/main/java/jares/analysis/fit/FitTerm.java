package jares.analysis.fit;

import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.power.FitParameter;
import jares.analysis.fit.power.GalaxyPower;
import jares.analysis.fit.power.Templates;
import jares.base.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * One survey's bands in a range of k, with their theory. It draws the theory's amplitudes itself,
 * so that the {@link Walkers} need only move the other parameters.
 */
public final class FitTerm {
  /**
   * The residuals are nearly linear in the amplitudes, so few steps of Gauss and Newton find their
   * peak.
   */
  private static final int STEPS = 2;

  /**
   * A point with its amplitudes.
   *
   * @param logLikelihood that of the bands
   * @param logPrior that of the amplitudes
   * @param logProposal the density from which those were drawn
   */
  record TermDraw(double[] point, double logLikelihood, double logPrior, double logProposal) {
    double logPosterior() {
      return logLikelihood + logPrior;
    }
  }

  private final MeasuredBands measurement;
  private final BandLikelihood likelihood;
  private final BandNodes nodes;
  private final Templates templates;
  private final GalaxyPower power;
  private final double[][][] fixed;

  /** The fixed terms in the bands, and what they add to the residuals. */
  private final double[][][] fixedBands;

  private final double[][] fixedSlopes;

  /** For each term, where a point has its amplitude, and the sd of that's prior. */
  private final int[] places;

  private final double[] sds;

  /** Those of the amplitudes' precision. They are kept if all terms are fixed. */
  private @Nullable CholeskyDecomposition factors;

  FitTerm(
      MeasuredBands measurement,
      BandLikelihood likelihood,
      BandNodes nodes,
      Templates templates,
      GalaxyPower power) {
    this.measurement = measurement;
    this.likelihood = likelihood;
    this.nodes = nodes;
    this.templates = templates;
    this.power = power;
    fixed = power.fixed(templates.fiducial(), nodes.k());
    fixedBands = Stream.of(fixed).map(nodes::average).toArray(double[][][]::new);
    fixedSlopes = Stream.of(fixedBands).map(likelihood::slope).toArray(double[][]::new);
    List<FitParameter> named = power.amplitudes();
    int count = named.isEmpty() ? fixed.length : named.size();
    places =
        IntStream.range(0, count)
            .map(t -> t < named.size() ? named.get(t).place() : FitParameter.COUNT + t)
            .toArray();
    sds =
        IntStream.range(0, count)
            .mapToDouble(t -> t < named.size() ? named.get(t).sd() : 1)
            .toArray();
  }

  public MeasuredBands measurement() {
    return measurement;
  }

  public int[] bins() {
    return likelihood.variables().bins();
  }

  /** The mean k of the last band, in h/Mpc. */
  public double lastK() {
    return measurement.meanK(bins()[bins().length - 1]);
  }

  BandLikelihood likelihood() {
    return likelihood;
  }

  BandNodes nodes() {
    return nodes;
  }

  Templates templates() {
    return templates;
  }

  GalaxyPower power() {
    return power;
  }

  /**
   * The residuals, less the nameless terms that the bands measure. Those have priors that are all
   * but flat.
   */
  int freedom() {
    long measured =
        power.amplitudes().isEmpty()
            ? Arrays.stream(
                    new SingularValueDecomposition(MatrixUtils.createRealMatrix(fixedSlopes))
                        .getSingularValues())
                .filter(size -> size > 1)
                .count()
            : 0;
    return likelihood.whitening().length - (int) measured;
  }

  /** The monopoles and the quadrupoles at a point that has its amplitudes. */
  double[][] atNodes(double[] point) {
    double[][][] terms =
        Stream.concat(Stream.of(varying(point)), Stream.of(fixed)).toArray(double[][][]::new);
    return sum(terms, Vectors.pick(point, places));
  }

  double[][] bands(double[] point) {
    return nodes.average(atNodes(point));
  }

  /**
   * Adds amplitudes from a normal density that is close to their posterior at this point.
   *
   * @param normals unit normal deviates; or zeros, for the peak
   */
  TermDraw draw(double[] point, DoubleSupplier normals) {
    double[][][] varying = varying(point);
    int count = places.length;
    double[][][] terms = new double[1 + count][][];
    Arrays.setAll(
        terms,
        t -> t < varying.length ? nodes.average(varying[t]) : fixedBands[t - varying.length]);
    double[][] slopes = new double[count][];
    Arrays.setAll(
        slopes,
        t ->
            t + 1 < varying.length
                ? likelihood.slope(terms[t + 1])
                : fixedSlopes[t + 1 - varying.length]);
    double weight = likelihood.typicalWeight();
    if (factors == null || varying.length > 1) {
      factors = factorised(slopes);
    }
    CholeskyDecomposition root = factors;
    double[] amplitudes = new double[count];
    for (int step = 0; step < STEPS; step++) {
      double[] residuals =
          step == 0
              ? likelihood.linearResiduals(terms[0])
              : likelihood.residuals(sum(terms, amplitudes));
      double[] gradient = new double[count];
      Arrays.setAll(
          gradient,
          t ->
              weight * Vectors.dot(slopes[t], residuals, residuals.length)
                  + amplitudes[t] / (sds[t] * sds[t]));
      Vectors.combine(
          1,
          amplitudes,
          -1,
          root.getSolver().solve(new ArrayRealVector(gradient, false)).toArray(),
          amplitudes,
          count);
    }
    RealVector noise =
        new ArrayRealVector(DoubleStream.generate(normals).limit(count).toArray(), false);
    double logProposal = (Math.log(root.getDeterminant()) - noise.dotProduct(noise)) / 2;
    MatrixUtils.solveUpperTriangularSystem(root.getLT(), noise);
    double[] whole = Arrays.copyOf(point, FitParameter.COUNT + count);
    double logPrior = 0;
    for (int t = 0; t < count; t++) {
      amplitudes[t] += noise.getEntry(t);
      whole[places[t]] = amplitudes[t];
      logPrior -= Math.pow(amplitudes[t] / sds[t], 2) / 2;
    }
    return new TermDraw(
        whole, likelihood.logDensity(sum(terms, amplitudes)), logPrior, logProposal);
  }

  private CholeskyDecomposition factorised(double[][] slopes) {
    double[][] precision = new double[slopes.length][slopes.length];
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b <= a; b++) {
        precision[a][b] =
            likelihood.typicalWeight() * Vectors.dot(slopes[a], slopes[b], slopes[a].length)
                + (a == b ? 1 / (sds[a] * sds[a]) : 0);
        precision[b][a] = precision[a][b];
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(precision, false), 1e-9, 0);
  }

  private double[][][] varying(double[] point) {
    return templates.predict(
        point, (template, dilation) -> power.varying(template, dilation, point, nodes.k()));
  }

  /** The first is the base. */
  private static double[][] sum(double[][][] terms, double[] amplitudes) {
    double[][] sum = {terms[0][0].clone(), terms[0][1].clone()};
    for (int t = 0; t < amplitudes.length; t++) {
      for (int order = 0; order < 2; order++) {
        Vectors.combine(
            1, sum[order], amplitudes[t], terms[t + 1][order], sum[order], sum[order].length);
      }
    }
    return sum;
  }
}
