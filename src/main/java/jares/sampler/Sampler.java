package jares.sampler;

import jares.grid.PlaneVisitor;
import jares.model.parameter.Parameters;
import java.util.List;
import java.util.Map;

/**
 * A Markov chain on the posterior. Its bits depend on the problem, the seed and the iteration, and
 * not on the ranks or threads. All ranks make the same calls.
 */
public interface Sampler {
  /** The number of steps taken, which is also the number of the next sample. */
  long iteration();

  void step();

  Parameters parameters();

  /**
   * Those of each catalogue's patches and shells in the last step, by the names of their datasets.
   */
  Map<String, double[]> amplitudes();

  /** With those amplitudes integrated out, up to a constant. */
  double minusLogLikelihood();

  /** The density contrast comes first. Each costs a transform to read. */
  List<OutputField> fields();

  default void readField(PlaneVisitor reader) {
    fields().get(0).planes().accept(reader);
  }

  /** The accepted share of each Metropolis move's proposals since warm-up, by the move's name. */
  Map<String, Double> acceptanceRates();

  /** Wall-clock seconds that this process has spent in each move, by the move's name. */
  Map<String, Double> secondsInMoves();

  /** All of the state but the field, as named arrays, none empty. The same on every rank. */
  Map<String, double[]> scalarState();

  /**
   * Shows the field's Fourier modes, which with {@link #scalarState} are the whole state. They form
   * a cube [N2][2 N0][N1 / 2 + 1] indexed by kz, then 2 kx for the real part or 2 kx + 1 for the
   * imaginary part, then ky. A rank's planes are not consecutive.
   */
  void readModes(PlaneVisitor reader);

  /** Continues from a saved state; {@code modes} fills the planes that this rank needs. */
  void restore(Map<String, double[]> scalarState, PlaneVisitor modes);

  /** Continues from a sample of another chain; {@code field} fills the planes of the slab. */
  void startFrom(long iteration, Parameters parameters, PlaneVisitor field);

  /** Draws all later random numbers from another seed, which becomes part of the state. */
  void reseed(long seed);

  /** Whether it was restored from a release with other moves, whose samples it cannot repeat. */
  boolean followsOtherMoves();
}
