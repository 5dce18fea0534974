package jares.mock.field;

import jares.base.Floats;
import jares.base.InputException;
import jares.fft.DistributedFft;
import jares.fft.ModeNoise;
import jares.fft.lines.ComplexRows;
import jares.fft.modes.BinnedModes;
import jares.grid.Box;
import jares.grid.Footprint;
import jares.grid.KBins;
import jares.grid.PlaneSums;
import jares.grid.PlaneVisitor;
import jares.grid.SubBands;
import jares.model.forward.PowerPrior;
import jares.parallel.Team;
import jares.random.Normals;
import jares.random.RandomKey;
import java.util.Arrays;

/**
 * Lognormal fields (Coles and Jones 1991, MNRAS 248, 1) that share their random phases. For a bias
 * b, the Gaussian field g has the correlation function ln(1 + b^2 xi), so that exp(g - var / 2) - 1
 * has b^2 times the fiducial spectrum. All methods are collective.
 */
public final class LognormalField {
  private final PowerPrior prior;
  private final Box box;
  private final RandomKey key;
  private final Team team;
  private final DistributedFft fft;
  private final BinnedModes binned;

  public LognormalField(PowerPrior prior, RandomKey key, Team team) {
    this.prior = prior;
    this.box = prior.bins().box();
    this.key = key;
    this.team = team;
    this.fft = new DistributedFft(Footprint.empty(box, team), team, true);
    this.binned = new BinnedModes(fft.layout(), SubBands.whole(prior.bins()), team.workers());
  }

  /** Draws g for a bias, and returns its variance. One of the two reading methods must follow. */
  public double draw(double bias) {
    double root = Math.sqrt((double) box.voxels());
    double[] scaled = Arrays.stream(prior.fiducial()).map(s -> bias * bias * s / root).toArray();
    fft.writeModes(
        (worker, slice, rows) -> {
          rows.clear();
          System.arraycopy(binned.expand(worker, slice, scaled), 0, rows.re(), 0, rows.size());
        });
    fft.editVoxels((x, rows) -> takeLogarithm(rows, bias));
    PlaneSums variance = new PlaneSums(box.n2(), 1);
    fft.editModes(
        (worker, slice, rows) -> variance.set(slice, new double[] {colour(slice, rows, root)}));
    return variance.total(team)[0] / (double) box.voxels();
  }

  /**
   * The lognormal field's variance over the wanted one. It is above 1 where the spectrum of g had
   * to be raised to 0.
   */
  public double varianceRatio(double bias, double gaussianVariance) {
    double wanted = 0;
    for (int m = 0; m < prior.bins().count(); m++) {
      wanted += prior.fiducial()[m] * (double) prior.bins().modes(m) / (double) box.voxels();
    }
    return Math.expm1(gaussianVariance) / (bias * bias * wanted);
  }

  public void readGaussian(PlaneVisitor reader) {
    fft.readVoxels(reader);
  }

  /** Shows the density contrast, and returns the power that it has in each bin. */
  public double[] readContrast(double gaussianVariance, PlaneVisitor reader) {
    fft.editVoxels(
        (x, rows) -> {
          for (int y = 0; y < box.n1(); y++) {
            for (int z = 0; z < box.n2(); z++) {
              rows[y][z] = StrictMath.expm1(rows[y][z] - gaussianVariance / 2);
            }
          }
          reader.visit(x, rows);
        });
    KBins bins = prior.bins();
    PlaneSums squares = new PlaneSums(box.n2(), bins.count());
    fft.readModes(
        (worker, slice, rows) -> {
          double[] sums = new double[bins.count()];
          binned.addProducts(worker, slice, rows, rows, sums);
          squares.set(slice, sums);
        });
    double[] variance = squares.total(team);
    Arrays.setAll(variance, m -> variance[m] / (double) Math.max(1, bins.modes(m)));
    return prior.powerOf(variance);
  }

  private void takeLogarithm(double[][] correlation, double bias) {
    for (int y = 0; y < box.n1(); y++) {
      for (int z = 0; z < box.n2(); z++) {
        if (!(correlation[y][z] > -1)) {
          throw new InputException(
              "no lognormal field has the fiducial spectrum with a bias of %s, as its correlation"
                  + " function falls below -1; use larger voxels, a lower bias or test_mode",
              bias);
        }
        correlation[y][z] = StrictMath.log1p(correlation[y][z]);
      }
    }
  }

  /** Replaces a slice of g's spectrum by noise of that spectrum, and returns the spectrum's sum. */
  private double colour(int slice, ComplexRows rows, double root) {
    float[] rms = new float[rows.size()];
    double sum = 0;
    for (int at = 0; at < rms.length; at++) {
      double variance = Math.max(0, root * rows.re()[at]);
      rms[at] = (float) Math.sqrt(variance);
      sum += KBins.images(at % rows.width(), box.n1()) * variance;
    }
    ModeNoise.draw(fft.layout(), Normals::usual, key, slice, rows);
    Floats.multiply(rms, rows.re(), rows.re(), rms.length);
    Floats.multiply(rms, rows.im(), rows.im(), rms.length);
    return sum;
  }
}
