package jares.analysis.fit;

import jares.analysis.fit.bands.BandDraws;
import jares.analysis.fit.bands.BandLikelihood;
import jares.analysis.fit.bands.BandNodes;
import jares.analysis.fit.bands.BandVariables;
import jares.analysis.fit.bands.MultipoleTable;
import jares.analysis.fit.bands.SurveyDepth;
import jares.analysis.fit.power.Theory;
import jares.analysis.fit.power.TheorySpectrum;
import jares.base.InputException;
import jares.base.Text;
import jares.base.Vectors;
import jares.cosmology.CosmologicalParameters;
import jares.cosmology.PowerSpectrum;
import jares.cosmology.SpectrumFormula;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Window-free multipoles from any source, with a normal likelihood.
 *
 * @param samples the number of mocks behind the covariance
 */
public record TableBands(
    MultipoleTable table, CosmologicalParameters cosmology, SurveyDepth depth, double samples)
    implements Fittable {
  /** So many mocks that their number makes no difference. */
  public static final double EXACT = 1e8;

  @Override
  public boolean hasQuadrupole() {
    return true;
  }

  @Override
  public Optional<BandDraws> chains() {
    return Optional.empty();
  }

  @Override
  public List<Integer> numbers() {
    return List.of(0);
  }

  @Override
  public int reference() {
    return 0;
  }

  @Override
  public int[] binsIn(double kMin, double kMax) {
    return IntStream.range(0, table.k().length)
        .filter(bin -> meanK(bin) >= kMin && meanK(bin) <= kMax)
        .toArray();
  }

  @Override
  public double meanK(int bin) {
    return table.k()[bin];
  }

  /** Bins meet halfway between their wave numbers. */
  @Override
  public double upperEdge(int bin) {
    int below = Math.max(0, Math.min(table.k().length - 2, bin));
    return Math.max(0, meanK(below) + (bin - below + 0.5) * (meanK(below + 1) - meanK(below)));
  }

  @Override
  public double[] interval(int order, int bin) {
    int place = order / 2 * table.k().length + bin;
    double value = table.multipoles()[order / 2][bin];
    double sd = Math.sqrt(table.covariance().getEntry(place, place));
    return new double[] {value, value - sd, value + sd};
  }

  @Override
  public RealMatrix covariance(int[] bins) {
    int[] places =
        IntStream.concat(IntStream.of(bins), IntStream.of(bins).map(bin -> table.k().length + bin))
            .toArray();
    return table.covariance().getSubMatrix(places, places);
  }

  @Override
  public Theory usualTheory() {
    return Theory.ONE_LOOP;
  }

  @Override
  public double usualKMax(double kMin, Theory theory) {
    return theory.usualKMax();
  }

  @Override
  public boolean isOnTheSky() {
    return true;
  }

  @Override
  public TheorySpectrum linear(Optional<Path> given) {
    return TheorySpectrum.of(cosmology, given, Optional.empty(), SpectrumFormula.EMULATOR);
  }

  @Override
  public SurveyDepth depth(int[] bins) {
    return depth;
  }

  @Override
  public boolean admits(int[] bins) {
    return samples >= BandLikelihood.samplesWanted(2 * bins.length);
  }

  /** Its variables are the same sums as a chain's, with an exponent of 1. */
  @Override
  public BandLikelihood likelihood(int[] bins) {
    int count = 2 * bins.length;
    if (!admits(bins)) {
      throw new InputException(
          "--mocks %.0f: the covariance of %d multipoles needs %.0f mocks; lower --kmax, or join bands",
          samples, count, BandLikelihood.samplesWanted(count));
    }
    double[] slopes = BandVariables.slopes(true);
    double[] scale = new double[count];
    RealMatrix sums = MatrixUtils.createRealMatrix(count, count);
    for (int v = 0; v < count; v++) {
      int band = v % bins.length;
      double[] monopole = interval(0, bins[band]);
      scale[v] = Math.max(monopole[2], -monopole[1]);
      sums.setEntry(v, band, 1 / scale[v]);
      sums.setEntry(v, bins.length + band, slopes[v / bins.length] / scale[v]);
    }
    BandVariables variables = new BandVariables(bins, slopes, scale, Vectors.filled(count, 1));
    RealMatrix covariance = sums.multiply(covariance(bins)).multiplyTransposed(sums);
    try {
      RealMatrix root =
          new CholeskyDecomposition(
                  covariance.add(covariance.transpose()).scalarMultiply(0.5), 1e-9, 1e-14)
              .getL();
      double[][] measured =
          Stream.of(table.multipoles())
              .map(order -> Vectors.pick(order, bins))
              .toArray(double[][]::new);
      return new BandLikelihood(
          variables,
          variables.scaledSums(measured),
          MatrixUtils.inverse(root, 0).getData(),
          samples);
    } catch (MathIllegalArgumentException e) {
      throw new InputException(
          Text.format(
              "--covariance is not positive definite up to k = %.3g h/Mpc; see that it has no row of zeros, and that it rests on more mocks than it has rows",
              meanK(bins[bins.length - 1])),
          e);
    }
  }

  /** The two nodes of Gauss's rule in each bin. */
  @Override
  public BandNodes nodes(int[] bins, PowerSpectrum shape, double redshift) {
    int[] bands = IntStream.range(0, 2 * bins.length).map(node -> node / 2).toArray();
    double[] k = new double[bands.length];
    Arrays.setAll(
        k,
        node -> {
          int bin = bins[bands[node]];
          double half = Math.min(upperEdge(bin) - meanK(bin), meanK(bin) - upperEdge(bin - 1));
          return meanK(bin) + (node % 2 == 0 ? -half : half) / Math.sqrt(3);
        });
    return new BandNodes(k, bands, Vectors.filled(k.length, 0.5));
  }
}
