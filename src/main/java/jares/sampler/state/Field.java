package jares.sampler.state;

import jares.base.Vectors;
import jares.fft.DistributedFft.RowsTask;
import jares.fft.Fourier;
import jares.grid.PlaneSums;
import jares.grid.PlaneVisitor;
import jares.model.forward.FieldModel;
import jares.model.forward.RedshiftSpaceField;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;

/**
 * The density field s. Its modes are the state; its values on the footprint and its sums in each
 * bin follow from them.
 *
 * <p>Most moves only scale bins or add patterns. They update the values and the sums at once, and
 * the modes are brought up to date in one pass when they are next needed.
 */
public final class Field {
  private final Fourier fourier;
  private final FieldModel model;
  private final List<Pattern> patterns;
  private final double[][][] modes;
  private final double[][] observed;

  /** Like {@link #observed}, for a field with a quadrupole. */
  private final double[][] spare;

  /** For each bin, the sum of |s|^2, and then for each pattern the sum of Re(conj(s) v). */
  private double[][] sums;

  /** For each pattern, the same sums with that pattern in place of s. */
  private final double[][][] patternSums;

  /** The field is pendingScale times the stored modes, plus pendingMix times the patterns. */
  private final double[] pendingScale;

  private final double[] pendingMix;

  public Field(Fourier fourier, FieldModel model, List<Pattern> patterns) {
    this.model = model;
    this.fourier = fourier;
    this.patterns = patterns;
    this.modes = fourier.layout().newModes();
    this.observed = model.newValues(fourier.footprint());
    this.spare = model.hasQuadrupole() ? model.newValues(fourier.footprint()) : new double[0][];
    this.sums = new double[1 + patterns.size()][fourier.bins()];
    this.pendingScale = new double[fourier.bins()];
    this.pendingMix = new double[patterns.size()];
    Arrays.fill(pendingScale, 1);
    this.patternSums = patterns.stream().map(v -> sumsOf(v.modes())).toArray(double[][][]::new);
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1) + size.bytesOnFootprint(1);
  }

  public List<Pattern> patterns() {
    return patterns;
  }

  /** The modes, by slice. Whoever changes them ends with {@link #update} or {@link #refresh}. */
  public double[][][] modes() {
    if (Arrays.stream(pendingScale).anyMatch(scale -> scale != 1) || hasPendingMix()) {
      fourier.forEachSlice(this::settle);
      Arrays.fill(pendingScale, 1);
      Arrays.fill(pendingMix, 0);
    }
    return modes;
  }

  /** The values on the footprint. */
  public double[][] observed() {
    return observed;
  }

  /** Room for trial values of a field with a quadrupole. No move may count on its content. */
  public double[][] spare() {
    return spare;
  }

  /**
   * A pattern's values on the footprint, laid out as the field's. They may be in {@link #spare}.
   */
  public double[][] valuesOf(int pattern, Parameters values) {
    Pattern own = patterns.get(pattern);
    if (!model.hasQuadrupole()) {
      return own.observed();
    }
    fourier.footprint().forEachPlane((worker, x) -> Arrays.fill(spare[x], 0));
    model.toFootprint(fourier, values, Fourier.copying(own.modes()), spare);
    return spare;
  }

  /** Shows s. Where nothing is observed, a white floor comes from its prior and this key. */
  public void read(RandomKey key, PlaneVisitor reader) {
    fourier.load(modes());
    fourier
        .fft()
        .readVoxels(
            (worker, x, rows) -> {
              if (model instanceof RedshiftSpaceField distorted) {
                double[][] floor = distorted.drawFloor(key, x);
                int n = fourier.footprint().size(x);
                fourier
                    .footprint()
                    .scatter(x, Arrays.copyOfRange(observed[x], 2 * n, 3 * n), floor);
                Vectors.add(floor, rows);
              }
              reader.visit(x, rows);
            });
  }

  /** The sum of |s|^2 over a bin. */
  public double squares(int bin) {
    return sums[0][bin];
  }

  /** The sum of Re(conj(s) v) over a bin. */
  public double overlap(int pattern, int bin) {
    return sums[1 + pattern][bin];
  }

  /** The sum of |v|^2 over a bin. */
  public double patternSquares(int pattern, int bin) {
    return patternSums[pattern][0][bin];
  }

  /**
   * Finishes a forward transform with a task that sets the modes, and takes their sums while they
   * are in cache. With {@code turnBack} the inverse transform of the task's rows is started.
   */
  public void update(RowsTask task, boolean turnBack) {
    PlaneSums partial = fourier.newBinSums(sums.length);
    RowsTask measured =
        (worker, slice, rows) -> {
          task.run(worker, slice, rows);
          measure(worker, slice, modes[slice], partial);
        };
    if (turnBack) {
      fourier.fft().editModes(measured);
    } else {
      fourier.fft().readModes(measured);
    }
    sums = total(partial);
  }

  /** Recomputes the values and the sums from the modes. */
  public void refresh(Parameters values) {
    model.toFootprint(fourier, values, Fourier.copying(modes()), observed);
    sums = sumsOf(modes);
  }

  /** Multiplies each bin by a factor. The caller has the new values on the footprint. */
  public void scaleBins(double[] factors, double[][] newObserved) {
    if (hasPendingMix()) {
      modes();
    }
    Vectors.multiply(factors, pendingScale, pendingScale, factors.length);
    Vectors.multiply(factors, sums[0], sums[0], factors.length);
    for (double[] set : sums) {
      Vectors.multiply(factors, set, set, factors.length);
    }
    Vectors.copy(newObserved, observed);
  }

  /** Sets s to {@code scale} s + {@code shift} v, given {@link #valuesOf} v. */
  public void move(double scale, double shift, int pattern, double[][] values) {
    int bins = fourier.bins();
    for (int m = 0; m < bins; m++) {
      sums[0][m] =
          scale * scale * squares(m)
              + shift * (2 * scale * overlap(pattern, m) + shift * patternSquares(pattern, m));
    }
    for (int set = 1; set < sums.length; set++) {
      Vectors.combine(scale, sums[set], shift, patternSums[pattern][set], sums[set], bins);
    }
    Vectors.scale(scale, pendingScale, pendingScale, bins);
    Vectors.scale(scale, pendingMix, pendingMix, pendingMix.length);
    pendingMix[pattern] += shift;
    fourier.footprint().combine(scale, observed, shift, values, observed);
  }

  private boolean hasPendingMix() {
    return Arrays.stream(pendingMix).anyMatch(mix -> mix != 0);
  }

  private void settle(int worker, int slice) {
    double[][] rows = modes[slice];
    fourier.binned().scale(worker, slice, pendingScale, rows, rows);
    for (int p = 0; p < pendingMix.length; p++) {
      double[][] pattern = patterns.get(p).modes()[slice];
      for (int row = 0; pendingMix[p] != 0 && row < rows.length; row++) {
        Vectors.combine(1, rows[row], pendingMix[p], pattern[row], rows[row], rows[row].length);
      }
    }
  }

  private double[][] sumsOf(double[][][] cube) {
    PlaneSums partial = fourier.newBinSums(sums.length);
    fourier.forEachSlice((worker, slice) -> measure(worker, slice, cube[slice], partial));
    return total(partial);
  }

  private void measure(int worker, int slice, double[][] rows, PlaneSums partial) {
    double[] own = new double[(1 + patterns.size()) * fourier.bins()];
    for (int set = 0; set <= patterns.size(); set++) {
      double[][] other = set == 0 ? rows : patterns.get(set - 1).modes()[slice];
      fourier.binned().addProducts(worker, slice, rows, other, own, set * fourier.bins());
    }
    partial.set(slice, own);
  }

  private double[][] total(PlaneSums partial) {
    double[] all = partial.total(fourier.team());
    double[][] sets = new double[1 + patterns.size()][];
    int bins = fourier.bins();
    Arrays.setAll(sets, set -> Arrays.copyOfRange(all, set * bins, (set + 1) * bins));
    return sets;
  }
}
