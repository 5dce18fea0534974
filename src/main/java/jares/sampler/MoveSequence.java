package jares.sampler;

import jares.base.VectorModule;
import jares.fft.modes.Modes;
import jares.grid.PlaneVisitor;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.NamedMove;
import jares.sampler.state.State;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A sampler whose iteration applies a list of moves in turn. */
final class MoveSequence implements Sampler {
  /** Raise it with any change in the samples that follow from a checkpoint. */
  private static final int REVISION = 10;

  /** A JVM without vectors rounds otherwise, and draws other noise. */
  private static final double[] ARITHMETIC = {REVISION, VectorModule.isUsable() ? 1 : 0};

  private static final String REVISION_NAME = "moves_revision";

  private final State state;
  private final List<Move> moves;
  private final int warmUp;

  /** The moves and their parts. */
  private final List<NamedMove> named;

  private long seed;

  private boolean hasStepped;
  private boolean followsOtherMoves;

  MoveSequence(State state, List<Move> moves, long seed, int warmUp) {
    this.state = state;
    this.moves = moves;
    this.named =
        moves.stream()
            .flatMap(move -> Stream.concat(move.parts().stream(), Stream.of(move)))
            .toList();
    this.seed = seed;
    this.warmUp = warmUp;
  }

  List<String> names() {
    return named.stream().map(NamedMove::name).distinct().toList();
  }

  @Override
  public long iteration() {
    return state.iteration();
  }

  @Override
  public void step() {
    long iteration = iteration();
    RandomKey key = RandomKey.of(seed).with(iteration);
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      RandomKey own = key.with(move.name()).with(i);
      state.clock().run(move.name(), () -> move.apply(state, own, iteration < warmUp));
    }
    state.clock().run("update of the modes", state.field()::modes);
    state.setIteration(iteration + 1);
    hasStepped = true;
  }

  @Override
  public Parameters parameters() {
    return state.parameters();
  }

  @Override
  public Map<String, double[]> amplitudes() {
    return state.problem().cells().byName(state.amplitudes());
  }

  @Override
  public double minusLogLikelihood() {
    refreshUnlessStepped();
    double sum = 0;
    for (int c = 0; c < state.catalogues().size(); c++) {
      sum -= state.sums().get(c).logLikelihood(state.problem().noise(), state.catalogues().get(c));
    }
    return sum;
  }

  @Override
  public List<OutputField> fields() {
    return List.of(new OutputField(OutputField.DENSITY, this::readDensity));
  }

  private void readDensity(PlaneVisitor reader) {
    refreshUnlessStepped();
    state.field().read(RandomKey.of(seed).with(iteration()).with("unobserved floor"), reader);
  }

  /** Until its first step, a chain has only the modes of its field. */
  private void refreshUnlessStepped() {
    if (!hasStepped) {
      state.refreshField();
    }
  }

  @Override
  public Map<String, Double> acceptanceRates() {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (NamedMove move : named) {
      move.tally()
          .map(AcceptanceTally::rate)
          .filter(Double::isFinite)
          .ifPresent(rate -> rates.put(move.name(), rate));
    }
    return rates;
  }

  @Override
  public Map<String, Double> secondsInMoves() {
    return state.clock().seconds();
  }

  @Override
  public Map<String, double[]> scalarState() {
    Map<String, double[]> scalars = new LinkedHashMap<>();
    scalars.put("iteration", new double[] {(double) iteration()});
    scalars.put(
        "seed", new double[] {(int) (seed >> 32), (int) seed}); // A double has too few bits.
    scalars.put(REVISION_NAME, ARITHMETIC.clone());
    scalars.put("mode_variance", state.variance().clone());
    Parameters values = state.parameters();
    savedByName()
        .forEach(parameter -> scalars.put(parameter.block(), values.get(parameter.block())));
    for (NamedMove move : named) {
      move.tally().ifPresent(tally -> scalars.put(tallyName(move), tally.toArray()));
    }
    return scalars;
  }

  @Override
  public void readModes(PlaneVisitor reader) {
    state.field().modes().visit(reader);
  }

  @Override
  public void restore(Map<String, double[]> scalars, PlaneVisitor modes) {
    followsOtherMoves = !Arrays.equals(scalars.get(REVISION_NAME), ARITHMETIC);
    double[] halves = entry(scalars, "seed");
    seed = ((long) halves[0] << 32) | Integer.toUnsignedLong((int) halves[1]);
    state.setIteration((long) entry(scalars, "iteration")[0]);
    state.setVariance(entry(scalars, "mode_variance").clone());
    adopt(state.parameters().with(savedByName(), p -> entry(scalars, p.block())[p.element()]));
    for (NamedMove move : named) {
      double[] saved = scalars.get(tallyName(move));
      if (saved != null) { // A move added since the checkpoint starts from its defaults.
        move.tally().ifPresent(tally -> tally.restore(saved));
      }
    }
    readModes(modes);
    hasStepped = false;
  }

  @Override
  public void startFrom(long fromIteration, Parameters parameters, PlaneVisitor field) {
    state.setIteration(fromIteration);
    state.setVariance(state.problem().field().variance(parameters));
    adopt(parameters);
    Modes modes = state.field().modes();
    state.fourier().fft().writeVoxels(field);
    state.fourier().readModes(slice -> slice.of(modes).set(slice));
    hasStepped = false;
  }

  @Override
  public boolean followsOtherMoves() {
    return followsOtherMoves;
  }

  @Override
  public void reseed(long newSeed) {
    seed = newSeed;
  }

  /** No move is valid from a point that the prior forbids, and a stored chain may be at one. */
  private void adopt(Parameters values) {
    state.setParameters(state.problem().field().admitted(values));
  }

  /** The band powers are saved as variances, which they would not give back to the last bit. */
  private List<Parameter> savedByName() {
    return state.problem().model().parameters().stream()
        .filter(parameter -> !parameter.block().equals(BandPowers.NAME))
        .toList();
  }

  private static String tallyName(NamedMove move) {
    return "tally_" + move.name().replace(' ', '_');
  }

  private static double[] entry(Map<String, double[]> scalars, String name) {
    return Objects.requireNonNull(scalars.get(name), name);
  }
}
