package jares.sampler;

import jares.grid.Box;
import jares.grid.PlaneVisitor;
import jares.grid.Slab;
import jares.parallel.Team;
import jares.survey.SurveySize;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The running mean and variance of the field on this rank's slab, by Welford's recurrence. */
public final class FieldMoments {
  private static final String MEAN = "amplitude_mean_";
  private static final String SQUARES = "amplitude_squares_";

  private final Box box;
  private final Slab slab;
  private final Team team;
  private final int firstSample;
  private final double[][][] mean;
  private final double[][][] squares;

  /** The same two for the amplitudes of patches and shells, which every rank holds. */
  private final Map<String, double[]> ofCells = new TreeMap<>();

  public FieldMoments(Box box, int firstSample, Team team) {
    this.box = box;
    this.slab = Slab.of(box.n0(), team.communicator());
    this.team = team;
    this.firstSample = firstSample;
    this.mean = new double[slab.planes()][box.n1()][box.n2()];
    this.squares = new double[slab.planes()][box.n1()][box.n2()];
  }

  static double bytes(SurveySize size) {
    return size.bytesOnGrid(2);
  }

  /** How many samples have gone in when the chain has this length. */
  public long samplesAt(long length) {
    return Math.max(0, length - firstSample);
  }

  /** Adds a plane of the sample with this number, unless that is in the burn-in. */
  public void add(long sample, int plane, double[][] field) {
    if (sample < firstSample) {
      return;
    }
    double weight = 1.0 / (double) samplesAt(sample + 1);
    for (int y = 0; y < box.n1(); y++) {
      addRow(field[y], weight, mean[plane - slab.start()][y], squares[plane - slab.start()][y]);
    }
  }

  /** The same for its {@link Sampler#amplitudes}. */
  public void add(long sample, Map<String, double[]> amplitudes) {
    if (sample >= firstSample) {
      amplitudes.forEach(
          (name, values) ->
              addRow(
                  values,
                  1.0 / (double) samplesAt(sample + 1),
                  ofCells.computeIfAbsent(MEAN + name, absent -> new double[values.length]),
                  ofCells.computeIfAbsent(SQUARES + name, absent -> new double[values.length])));
    }
  }

  /** The running sums of the amplitudes, for a checkpoint. */
  public Map<String, double[]> scalarState() {
    return Collections.unmodifiableMap(ofCells);
  }

  /** Takes its own entries from a checkpoint's. */
  public void restore(Map<String, double[]> state) {
    ofCells.clear();
    state.forEach(
        (name, values) -> {
          if (name.startsWith(MEAN) || name.startsWith(SQUARES)) {
            ofCells.put(name, values.clone());
          }
        });
  }

  public Map<String, double[]> amplitudeMeans() {
    return ofCells(MEAN, 1);
  }

  /** For a chain of this length. */
  public Map<String, double[]> amplitudeVariances(long length) {
    return ofCells(SQUARES, samplesAt(length));
  }

  private Map<String, double[]> ofCells(String prefix, long divisor) {
    Map<String, double[]> found = new TreeMap<>();
    ofCells.forEach(
        (name, values) -> {
          if (name.startsWith(prefix)) {
            found.put(
                name.substring(prefix.length()),
                Arrays.stream(values).map(v -> v / (double) divisor).toArray());
          }
        });
    return found;
  }

  /** Lends the planes of the mean, to be read or filled. */
  public void visitMean(PlaneVisitor visitor) {
    visit(mean, visitor);
  }

  /** Lends the planes of the summed squared deviations, to be read or filled. */
  public void visitSquares(PlaneVisitor visitor) {
    visit(squares, visitor);
  }

  /** Shows the planes of the variance, for a chain of this length that is past the burn-in. */
  public void readVariance(long length, PlaneVisitor reader) {
    double[][][] scratch = new double[team.workers().count()][box.n1()][box.n2()];
    team.workers()
        .forEach(
            slab.start(),
            slab.end(),
            (worker, x) -> {
              divide(squares[x - slab.start()], samplesAt(length), scratch[worker]);
              reader.visit(x, scratch[worker]);
            });
  }

  private void visit(double[][][] cube, PlaneVisitor visitor) {
    team.workers()
        .forEach(slab.start(), slab.end(), (worker, x) -> visitor.visit(x, cube[x - slab.start()]));
  }

  private static void addRow(double[] field, double weight, double[] mean, double[] squares) {
    for (int z = 0; z < mean.length; z++) {
      double step = field[z] - mean[z];
      mean[z] += step * weight;
      squares[z] += step * (field[z] - mean[z]);
    }
  }

  private static void divide(double[][] rows, long divisor, double[][] result) {
    for (int y = 0; y < rows.length; y++) {
      for (int z = 0; z < rows[y].length; z++) {
        result[y][z] = rows[y][z] / (double) divisor;
      }
    }
  }
}
