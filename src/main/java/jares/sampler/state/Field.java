package jares.sampler.state;

import jares.base.Vectors;
import jares.fft.modes.ChannelFft;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.fft.modes.Modes;
import jares.grid.FootprintValues;
import jares.grid.PlaneSums;
import jares.grid.PlaneVisitor;
import jares.model.forward.FieldModel;
import jares.model.parameter.Parameters;
import jares.random.Normals;
import jares.random.RandomKey;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The density field. Its modes are the state. Each channel's values on the footprint, and the sums
 * over each bin's modes, follow from them.
 *
 * <p>Most moves only scale bins or add patterns. They update the values and the sums at once, and
 * the modes are brought up to date in one pass when they are next needed.
 */
public final class Field {
  private final Fourier fourier;
  private final FieldModel model;
  private final ChannelFft transforms;
  private final List<FieldPattern> patterns;
  private final List<Excess> mimicked;
  private final Modes modes;
  private final List<FootprintValues> values;

  /**
   * For each bin, the sum of |s|^2, and then for each pattern the sum of Re(conj(s) v). Each mode's
   * term is divided by its factor in the band's shape.
   */
  private double[][] sums;

  /** For each pattern, the same sums with that pattern in place of s. */
  private final double[][][] patternSums;

  /** The field is pendingScale times the stored modes, plus pendingMix times the patterns. */
  private final double[] pendingScale;

  private final double[] pendingMix;

  /** Collective. */
  public Field(ChannelFft transforms, FieldModel model, List<FieldPattern> patterns) {
    this.model = model;
    this.fourier = transforms.fourier();
    this.transforms = transforms;
    this.patterns = patterns;
    this.mimicked = patterns.stream().map(FieldPattern::mimics).toList();
    this.modes = new Modes(fourier);
    this.values = model.newValues(fourier.footprint());
    this.sums = new double[1 + patterns.size()][fourier.bins()];
    this.pendingScale = Vectors.filled(fourier.bins(), 1);
    this.pendingMix = new double[patterns.size()];
    this.patternSums = patterns.stream().map(v -> sumsOf(v.modes())).toArray(double[][][]::new);
  }

  public static double bytes(SurveySize size, int channels) {
    return size.bytesOfModes(1) + size.bytesOnFootprint(channels);
  }

  /** Those of all channels. */
  public ChannelFft transforms() {
    return transforms;
  }

  public FieldPattern pattern(Excess excess) {
    return patterns.get(mimicked.indexOf(excess));
  }

  /** Whoever changes them ends with {@link #update}, {@link #measure} or {@link #refresh}. */
  public Modes modes() {
    if (hasPendingScale() || hasPendingMix()) {
      modes.forEachSlice(this::settle);
      clearPending();
    }
    return modes;
  }

  /** Those of each channel. The first channel's include the white floor. */
  public List<FootprintValues> values() {
    return values;
  }

  /** Shows the density. Where nothing is observed, a fixed floor is drawn with this key. */
  public void read(RandomKey key, PlaneVisitor reader) {
    Modes settled = modes();
    fourier.writeModes(slice -> slice.set(slice.of(settled)));
    fourier
        .fft()
        .readVoxels(
            (worker, x, voxels) -> {
              if (model.prior().floor() > 0) {
                voxels.addNoise(
                    Normals.quick(key.with(x)), (float) Math.sqrt(model.prior().floor()));
                voxels.scatter(fourier.footprint().runs(x), values.get(0).plane(x));
              }
            },
            reader);
  }

  /** The sum of |s|^2 over a bin. */
  public double squares(int bin) {
    return sums[0][bin];
  }

  /** The sum of Re(conj(s) v) over a bin, for the pattern v that mimics an excess. */
  public double overlap(Excess excess, int bin) {
    return sums[1 + mimicked.indexOf(excess)][bin];
  }

  /** The sum of |v|^2 over a bin. */
  public double patternSquares(Excess excess, int bin) {
    return patternSums[mimicked.indexOf(excess)][0][bin];
  }

  /**
   * Finishes a plain forward transform, and takes the modes' sums while they are in cache.
   *
   * @param task gets a slice of that transform, and the same slice of the modes to change
   * @param turnBack whether to start the inverse transform of what the task leaves in the former
   */
  public void update(BiConsumer<ModeSlice, ModeSlice> task, boolean turnBack) {
    PlaneSums partial = fourier.newBinSums(sums.length);
    Consumer<ModeSlice> measured =
        transformed -> {
          ModeSlice own = transformed.of(modes);
          settle(own);
          task.accept(transformed, own);
          addProducts(own, partial);
        };
    if (turnBack) {
      fourier.editModes(measured);
    } else {
      fourier.readModes(measured);
    }
    clearPending();
    sums = total(partial);
  }

  /** Recomputes the sums from the modes. */
  public void measure() {
    sums = sumsOf(modes());
  }

  /** Recomputes the values and the sums from the modes. A fixed floor becomes 0. */
  public void refresh(Parameters parameters) {
    measure();
    model.toFootprint(transforms, parameters, slice -> slice.set(slice.of(modes)), values);
  }

  /** Multiplies each bin's modes by a factor. The caller changes the values to match. */
  public void scaleBins(double[] factors) {
    if (hasPendingMix()) {
      modes();
    }
    Vectors.multiply(factors, pendingScale, pendingScale, factors.length);
    Vectors.multiply(factors, sums[0], sums[0], factors.length);
    for (double[] set : sums) {
      Vectors.multiply(factors, set, set, factors.length);
    }
  }

  /** Sets s to {@code scale} s + {@code shift} v, given each channel's values of that pattern v. */
  public void move(double scale, double shift, Excess excess, List<FootprintValues> ofPattern) {
    int pattern = mimicked.indexOf(excess);
    int bins = fourier.bins();
    for (int m = 0; m < bins; m++) {
      sums[0][m] =
          scale * scale * squares(m)
              + shift * (2 * scale * overlap(excess, m) + shift * patternSquares(excess, m));
    }
    for (int set = 1; set < sums.length; set++) {
      Vectors.combine(scale, sums[set], shift, patternSums[pattern][set], sums[set], bins);
    }
    Vectors.scale(scale, pendingScale, pendingScale, bins);
    Vectors.scale(scale, pendingMix, pendingMix, pendingMix.length);
    pendingMix[pattern] += shift;
    for (int c = 0; c < values.size(); c++) {
      values.get(c).combine(scale, shift, ofPattern.get(c));
    }
  }

  private boolean hasPendingScale() {
    return Arrays.stream(pendingScale).anyMatch(scale -> scale != 1);
  }

  private boolean hasPendingMix() {
    return Arrays.stream(pendingMix).anyMatch(mix -> mix != 0);
  }

  private void clearPending() {
    Arrays.fill(pendingScale, 1);
    Arrays.fill(pendingMix, 0);
  }

  private void settle(ModeSlice slice) {
    if (hasPendingScale()) {
      slice.set(pendingScale, slice);
    }
    for (int p = 0; p < pendingMix.length; p++) {
      if (pendingMix[p] != 0) {
        slice.add(pendingMix[p], slice.of(patterns.get(p).modes()));
      }
    }
  }

  private double[][] sumsOf(Modes some) {
    PlaneSums partial = fourier.newBinSums(sums.length);
    some.forEachSlice(slice -> addProducts(slice, partial));
    return total(partial);
  }

  private void addProducts(ModeSlice slice, PlaneSums partial) {
    slice.addProducts(slice, partial, 0);
    for (int p = 0; p < patterns.size(); p++) {
      slice.addProducts(slice.of(patterns.get(p).modes()), partial, 1 + p);
    }
  }

  private double[][] total(PlaneSums partial) {
    double[] all = model.prior().shape().weighedSums(partial.total(fourier.team()));
    double[][] sets = new double[1 + patterns.size()][];
    int bins = fourier.bins();
    Arrays.setAll(sets, set -> Arrays.copyOfRange(all, set * bins, (set + 1) * bins));
    return sets;
  }
}
