package jares.sampler.field;

import jares.base.Vectors;
import jares.fft.Fourier;
import jares.model.forward.PowerPrior;
import jares.model.likelihood.CellSource;
import jares.model.likelihood.Precision;
import jares.random.RandomKey;
import jares.sampler.state.Field;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import jares.survey.SurveySize;
import java.util.Arrays;

/**
 * The field, by overrelaxation with a white floor.
 *
 * <p>It splits s = u + e, with e white of variance mu = min S, and integrates e out. The data then
 * hold u with W' = W / (1 + mu W), which is below 1 / mu however dense the survey. Each reflection
 * turns a mode by 2 sqrt(tau / S), and a quarter period gives an independent draw.
 */
public final class OverrelaxedField implements Move {
  /** Any count is exact. This one bounds the time of an iteration when a band power strays. */
  private static final int MOST_REFLECTIONS = 64;

  private final Fourier fourier;
  private final Messenger messenger;
  private final double[][][] spare;
  private final double[][] weight;
  private final double[][] source;
  private final CellSource cells;

  public OverrelaxedField(Fourier fourier, CellSource cells) {
    this.cells = cells;
    this.fourier = fourier;
    this.messenger = new Messenger(fourier);
    this.spare = fourier.layout().newModes();
    this.weight = fourier.footprint().newValues();
    this.source = fourier.footprint().newValues();
  }

  public static double bytes(SurveySize size) {
    return size.bytesOnGrid(1) + size.bytesOnFootprint(2);
  }

  @Override
  public String name() {
    return "field";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    double[] variance = state.variance();
    double floor = PowerPrior.least(variance);
    double tau = floor + 1 / state.precision().largest();
    double[] above = Arrays.stream(variance).map(s -> Math.max(0, s - floor)).toArray();
    double[] gain = Arrays.stream(above).map(s -> s / (s + tau)).toArray();
    soften(state, floor);
    cells.update(state.catalogues(), floor, weight, source);
    Field field = state.changeField();
    double[][][] modes = field.modes();

    removeFloor(modes, above, floor, key.with("u given s"));
    drawMessenger(field.observed(), tau, key.with("t given u"));

    Reflections reflections = new Reflections(fourier, modes, spare);
    int count = reflectionCount(above, tau, key.with("count"));
    for (int n = 0; n < count; n++) {
      reflections.reflect(gain, n == 0);
      if (cells.dependsOnField()) {
        fourier.store(field.observed());
        reflections.pull(field.observed(), weight, cells.atMean(field.observed()), tau);
      } else {
        reflections.pull(weight, source, tau);
      }
    }
    double[] rms = Arrays.stream(gain).map(f -> Math.sqrt(f * tau)).toArray();
    fourier
        .fft()
        .editModes(
            (worker, slice, rows) -> {
              reflections.conditionalMean(worker, slice, gain, count == 0, rows);
              fourier.addNoise(worker, slice, rms, key.with("u given t"), rows);
              Vectors.copy(rows, modes[slice]);
            });

    drawMessenger(field.observed(), floor, key.with("s given u"));
    field.update((worker, slice, rows) -> Vectors.add(rows, modes[slice]), false);
  }

  /**
   * Finishes the inverse transform of u. The cells' amplitudes are drawn on the way, and forgotten.
   */
  private void drawMessenger(double[][] observed, double tau, RandomKey key) {
    fourier.store(observed);
    messenger.draw(observed, weight, cells.atDraw(observed, key), tau, key);
  }

  /** W' and j'. */
  private void soften(State state, double floor) {
    Precision precision = state.precision();
    fourier
        .footprint()
        .forEachPlane(
            (worker, x) -> {
              double[] w = precision.weight()[x];
              double[] j = precision.source()[x];
              double[] softW = weight[x];
              double[] softJ = source[x];
              for (int i = 0; i < w.length; i++) {
                double share = 1 / (1 + floor * w[i]);
                softW[i] = share * w[i];
                softJ[i] = share * j[i];
              }
            });
  }

  /** Replaces s by a draw of u, and starts its inverse transform. */
  private void removeFloor(double[][][] modes, double[] above, double floor, RandomKey key) {
    double[] kept = Arrays.stream(above).map(s -> s / (s + floor)).toArray();
    double[] rms = Arrays.stream(kept).map(share -> Math.sqrt(share * floor)).toArray();
    fourier
        .fft()
        .writeModes(
            (worker, slice, rows) -> {
              fourier.binned().scale(worker, slice, kept, modes[slice], modes[slice]);
              fourier.addNoise(worker, slice, rms, key, modes[slice]);
              Vectors.copy(modes[slice], rows);
            });
  }

  /**
   * Enough for a quarter period in four fifths of the bins; the softest few would double the cost
   * and gain little. The jitter keeps any mode from coming back to where it began every time.
   */
  private static int reflectionCount(double[] above, double tau, RandomKey key) {
    double[] sorted = Arrays.stream(above).filter(s -> s > 0).sorted().toArray();
    double soft = sorted.length == 0 ? 0 : sorted[sorted.length * 4 / 5];
    double steps = Math.PI / 4 * Math.sqrt(soft / tau) * key.generator().nextDouble(0.5, 1.5);
    return (int) Math.max(0, Math.min(MOST_REFLECTIONS, Math.round(steps) - 1));
  }
}
