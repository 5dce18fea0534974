package jares.model.likelihood;

import jares.base.InputException;
import jares.base.Vectors;
import jares.grid.FootprintValues;
import jares.model.cells.Absorption;
import jares.model.cells.Cells;
import jares.model.forward.Catalogue;
import jares.model.forward.CataloguePlane;
import jares.model.forward.ForwardModel;
import jares.model.parameter.CatalogueParameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A catalogue's log-likelihood to second order in theta = (ln nmean, alpha_0, alpha_1, ...), with
 * the Fisher information for its curvature. Theta may end with ln b.
 */
public record RateExpansion(
    int catalogue, double[] theta, double value, double[] gradient, double[][] information) {
  /**
   * Fisher scoring in some of the parameters, with the others held.
   *
   * @param target where the step from theta ends, for those parameters
   * @param root the lower Cholesky factor of their information
   */
  public record ScoringStep(double[] target, double[][] root) {
    /** The normal that leaves a correlation of minus this share with the start. */
    public ScoringStep overshooting(double[] start, double share) {
      double[] beyond = new double[start.length];
      Vectors.combine(1 + share, target, -share, start, beyond, start.length);
      return new ScoringStep(
          beyond,
          MatrixUtils.createRealMatrix(root)
              .scalarMultiply(1 / Math.sqrt(1 - share * share))
              .getData());
    }
  }

  /** Expands the likelihood of every catalogue, for a field on the footprint. Collective. */
  public static List<RateExpansion> of(
      ForwardModel forward,
      RateTerms terms,
      List<CatalogueParameters> values,
      List<FootprintValues> field) {
    return of(forward, terms, values, field, (plane, scratch) -> {});
  }

  /** The same with the cells integrated out. Collective. */
  public static List<RateExpansion> of(
      ForwardModel forward,
      NoiseModel noise,
      Cells cells,
      List<CatalogueParameters> values,
      List<FootprintValues> field) {
    Absorption absorbed =
        new Absorption(
            cells, 2 + values.stream().mapToInt(own -> own.alpha().length).max().orElseThrow());
    List<RateExpansion> plain =
        of(
            forward,
            noise,
            values,
            field,
            (plane, scratch) -> {
              if (absorbed.wants(plane)) {
                addTerms(
                    absorbed,
                    plane,
                    noise.shape(plane, scratch[0]),
                    values.get(plane.catalogue()),
                    scratch);
              }
            });
    double[][][] losses = absorbed.losses();
    return plain.stream().map(own -> own.less(losses[own.catalogue])).toList();
  }

  /**
   * The residual, and then the rate's derivative by each of theta. Scratch 0 holds the rate, and 1
   * the contrast.
   */
  private static void addTerms(
      Absorption absorbed,
      CataloguePlane plane,
      double[] shape,
      CatalogueParameters values,
      double[][] scratch) {
    int n = plane.size();
    double[] term = scratch[2];
    Vectors.multiply(shape, scratch[1], term, n);
    Vectors.combine(-1, term, -1, scratch[0], term, n);
    Vectors.combine(1, term, 1, plane.count(), term, n);
    absorbed.add(plane, 0, term, term);
    absorbed.add(plane, 1, scratch[0], term);
    for (int entry = 0; entry < values.alpha().length; entry++) {
      plane.slope(values.alpha(), entry, term);
      Vectors.multiply(scratch[0], term, term, n);
      absorbed.add(plane, 2 + entry, term, term);
    }
  }

  private RateExpansion less(double[][] losses) {
    double[] slope =
        IntStream.range(0, theta.length).mapToDouble(p -> gradient[p] - losses[0][1 + p]).toArray();
    double[][] curvature = new double[theta.length][theta.length];
    for (int p = 0; p < theta.length; p++) {
      for (int q = 0; q < theta.length; q++) {
        curvature[p][q] = information[p][q] - losses[1 + p][1 + q];
      }
    }
    return new RateExpansion(catalogue, theta, value + losses[0][0] / 2, slope, curvature);
  }

  private static List<RateExpansion> of(
      ForwardModel forward,
      RateTerms terms,
      List<CatalogueParameters> values,
      List<FootprintValues> field,
      BiConsumer<CataloguePlane, double[][]> seesRateAndContrast) {
    double[][] sums =
        forward
            .observations()
            .sum(
                c -> 1 + (1 + values.get(c).alpha().length) * (2 + values.get(c).alpha().length),
                (plane, scratch, out) -> {
                  CatalogueParameters own = values.get(plane.catalogue());
                  plane.rate(own, scratch[0]);
                  forward.field().contrast(plane, own.bias(), field, scratch[1]);
                  seesRateAndContrast.accept(plane, scratch);
                  Catalogue catalogue = forward.catalogues().get(plane.catalogue());
                  out[0] =
                      terms.evaluate(
                          catalogue, plane, scratch[0], scratch[1], scratch[2], scratch[3]);
                  addDerivatives(plane, own.alpha(), scratch, out);
                });
    return IntStream.range(0, sums.length)
        .mapToObj(c -> unpack(c, thetaOf(values.get(c)), sums[c]))
        .toList();
  }

  /** Scratch 2 holds each voxel's score and 3 its information; the slopes go from 4 on. */
  private static void addDerivatives(
      CataloguePlane plane, double[] alpha, double[][] scratch, double[] out) {
    int n = plane.size();
    int size = 1 + alpha.length;
    Arrays.fill(scratch[4], 0, n, 1);
    for (int p = 0; p < size; p++) {
      if (p > 0) {
        plane.slope(alpha, p - 1, scratch[4 + p]);
      }
      out[1 + p] = Vectors.dot(scratch[2], scratch[4 + p], n);
      Vectors.multiply(scratch[3], scratch[4 + p], scratch[0], n);
      for (int q = 0; q <= p; q++) {
        out[1 + size * (p + 1) + q] = Vectors.dot(scratch[0], scratch[4 + q], n);
      }
    }
  }

  public static double[] thetaOf(CatalogueParameters values) {
    return DoubleStream.concat(
            DoubleStream.of(StrictMath.log(values.nmean())), Arrays.stream(values.alpha()))
        .toArray();
  }

  /** From the value, the gradient and the information's rows, of which the lower half counts. */
  public static RateExpansion unpack(int catalogue, double[] theta, double[] sums) {
    int size = theta.length;
    double[][] information = new double[size][size];
    for (int p = 0; p < size; p++) {
      for (int q = 0; q <= p; q++) {
        information[p][q] = sums[1 + size * (p + 1) + q];
        information[q][p] = information[p][q];
      }
    }
    double[] gradient = Arrays.copyOfRange(sums, 1, 1 + size);
    return new RateExpansion(catalogue, theta, sums[0], gradient, information);
  }

  /** The values with some of theta replaced. */
  public static CatalogueParameters replace(CatalogueParameters values, int[] which, double[] by) {
    CatalogueParameters result = values;
    for (int i = 0; i < which.length; i++) {
      result =
          which[i] == 0
              ? result.withNmean(StrictMath.exp(by[i]))
              : which[i] <= values.alpha().length
                  ? result.withAlpha(which[i] - 1, by[i])
                  : result.withBias(StrictMath.exp(by[i]));
    }
    return result;
  }

  /** Some of theta. */
  public double[] theta(int[] which) {
    return Arrays.stream(which).mapToDouble(p -> theta[p]).toArray();
  }

  /** The log posterior's expansion: a flat prior on nmean adds ln nmean. */
  public RateExpansion withFlatPrior() {
    return plus(0, theta[0], 1, 0);
  }

  /** With a further term in one parameter, given its value, slope and information. */
  public RateExpansion plus(int parameter, double term, double slope, double curvature) {
    double[] raised = gradient.clone();
    raised[parameter] += slope;
    double[][] stiffer = Stream.of(information).map(double[]::clone).toArray(double[][]::new);
    stiffer[parameter][parameter] += curvature;
    return new RateExpansion(catalogue, theta, value + term, raised, stiffer);
  }

  /** False so close to a bound that one voxel drowns the information of all the others. */
  public boolean isSolvable(int[] which) {
    return Double.isFinite(value) && factor(which).isPresent();
  }

  public ScoringStep step(int[] which) {
    CholeskyDecomposition cholesky =
        factor(which)
            .orElseThrow(
                () ->
                    new InputException(
                        "[catalog_"
                            + catalogue
                            + "] fg_map_negative_list: the data cannot tell these templates from each"
                            + " other and from the mean density; remove one, or block its coefficient"));
    double[] slope = Arrays.stream(which).mapToDouble(p -> gradient[p]).toArray();
    double[] target = cholesky.getSolver().solve(new ArrayRealVector(slope, false)).toArray();
    Vectors.combine(1, target, 1, theta(which), target, which.length);
    return new ScoringStep(target, cholesky.getL().getData());
  }

  private Optional<CholeskyDecomposition> factor(int[] which) {
    try {
      RealMatrix matrix = MatrixUtils.createRealMatrix(information).getSubMatrix(which, which);
      return Optional.of(new CholeskyDecomposition(matrix, 0, 0));
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }
}
