package jares.sampler.state;

import jares.config.TracerSettings;
import jares.fft.modes.Fourier;
import jares.fft.modes.ModeSlice;
import jares.grid.FootprintValues;
import jares.model.Problem;
import jares.model.forward.CataloguePlane;
import jares.model.forward.Observations;
import jares.model.likelihood.CatalogueSums;
import jares.model.likelihood.Precision;
import jares.model.parameter.BandPowers;
import jares.model.parameter.CatalogueParameters;
import jares.model.parameter.Parameters;
import jares.random.RandomKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The point that the chain is at, with the sums over voxels that several moves share. */
public final class State {
  private final Problem problem;
  private final Fourier fourier;
  private final Field field;
  private final Precision precision;
  private final Workspace workspace;
  private final MoveClock clock = new MoveClock();
  private final double typicalWeight;

  /** The blocks as last set by name. The moves keep the two fields below in their own form. */
  private Parameters named;

  private double[] variance;
  private List<CatalogueParameters> catalogues;
  private double[] amplitudes;
  private long iteration;

  private @Nullable List<CatalogueSums> sums;

  /** Collective. */
  public State(Problem problem, Field field, Precision precision, Needs needs) {
    this.problem = problem;
    this.fourier = field.transforms().fourier();
    this.field = field;
    this.precision = precision;
    this.variance = problem.prior().fiducial();
    this.named = problem.start();
    this.amplitudes = new double[problem.cells().size()];
    this.catalogues = named.atPivots(tracers());
    this.workspace = Workspace.of(needs, fourier, channels());
    precision.update(problem.typical());
    this.typicalWeight = precision.largestWeight();
  }

  public int channels() {
    return problem.field().channels().size();
  }

  public Workspace workspace() {
    return workspace;
  }

  public MoveClock clock() {
    return clock;
  }

  /** The largest W of any voxel, where the catalogues' parameters have their typical values. */
  public double typicalWeight() {
    return typicalWeight;
  }

  /** The number of iterations that have ended. */
  public long iteration() {
    return iteration;
  }

  public void setIteration(long number) {
    iteration = number;
  }

  public Problem problem() {
    return problem;
  }

  public Fourier fourier() {
    return fourier;
  }

  /** The field, to read. */
  public Field field() {
    return field;
  }

  /** The field, to change. */
  public Field changeField() {
    sums = null;
    return field;
  }

  /** Derives the field's values and sums from its modes. */
  public void refreshField() {
    changeField().refresh(named);
  }

  /** Sets the sums that a move has worked out for the field that it leaves. */
  public void setSums(List<CatalogueSums> known) {
    sums = known;
  }

  /** Each channel's values of the field whose modes a task writes. They are in the workspace. */
  public List<FootprintValues> valuesOf(Consumer<ModeSlice> modes) {
    List<FootprintValues> values = workspace.values().subList(0, channels());
    problem.field().toFootprint(field.transforms(), named, modes, values);
    return values;
  }

  public Parameters parameters() {
    return named
        .withCatalogues(catalogues, tracers())
        .with(BandPowers.NAME, problem.prior().powerOf(variance));
  }

  /** Sets all blocks but the band powers, which go with {@link #setVariance}. Collective. */
  public void setParameters(Parameters values) {
    named = values;
    setCatalogues(values.atPivots(tracers()));
    if (problem.ownNoise().adopt(values)) {
      precision.forget();
      sums = null;
    }
  }

  /** S of each bin; 0 in those without modes. Never modified. */
  public double[] variance() {
    return variance;
  }

  /** The same in each sub-band. */
  public double[] modeVariance() {
    return problem.prior().shape().inSubBands(variance);
  }

  public void setVariance(double[] values) {
    variance = values;
  }

  /** Multiplies the sqrt(S) of every inferred bin by one factor. */
  public void scalePowers(double h) {
    double[] scaled = variance.clone();
    Arrays.stream(problem.prior().inferred()).forEach(m -> scaled[m] *= h * h);
    variance = scaled;
  }

  /** Multiplies each sqrt(S) by a factor. */
  public void scaleBands(double[] factors) {
    double[] scaled = new double[variance.length];
    Arrays.setAll(scaled, m -> variance[m] * factors[m] * factors[m]);
    variance = scaled;
  }

  /** As the likelihood takes them. */
  public List<CatalogueParameters> catalogues() {
    return catalogues;
  }

  public void setCatalogues(List<CatalogueParameters> values) {
    if (IntStream.range(0, values.size())
        .anyMatch(c -> !Arrays.equals(values.get(c).alpha(), catalogues.get(c).alpha()))) {
      sums = null;
    }
    catalogues = values;
  }

  /** The cells' amplitudes as last drawn. Most moves integrate them out. */
  public double[] amplitudes() {
    return amplitudes;
  }

  public void setAmplitudes(double[] values) {
    amplitudes = values;
  }

  public Precision precision() {
    precision.update(catalogues);
    return precision;
  }

  public List<CatalogueSums> sums() {
    if (sums == null) {
      sums = sumsAlong(Optional.empty());
    }
    return sums;
  }

  /** The same with the terms of a pattern, given its values. */
  public List<CatalogueSums> sumsAlong(Optional<List<FootprintValues>> pattern) {
    return CatalogueSums.of(
        problem.forward(), problem.noise(), problem.cells(), catalogues, field.values(), pattern);
  }

  /** {@link Problem#residual} at this point. */
  public void residual(
      CataloguePlane plane, double[] response, double[] variance, double[] residual) {
    problem.residual(
        plane, catalogues.get(plane.catalogue()), field.values(), response, variance, residual);
  }

  /** Has rank 0 draw {@code length} numbers for all, so that no two ranks can disagree. */
  public double[] draw(RandomKey key, int length, Function<UniformRandomProvider, double[]> draw) {
    double[] values = problem.team().isRoot() ? draw.apply(key.generator()) : new double[length];
    problem.team().communicator().broadcast(values);
    return values;
  }

  public double drawOne(RandomKey key, ToDoubleFunction<UniformRandomProvider> draw) {
    return draw(key, 1, random -> new double[] {draw.applyAsDouble(random)})[0];
  }

  /** The same for new values of each catalogue, given its index. It does not adopt them. */
  public List<CatalogueParameters> drawCatalogues(
      RandomKey key, BiFunction<UniformRandomProvider, Integer, CatalogueParameters> draw) {
    int[] lengths = catalogues.stream().mapToInt(c -> c.toArray().length).toArray();
    double[] all =
        draw(
            key,
            Arrays.stream(lengths).sum(),
            random ->
                IntStream.range(0, lengths.length)
                    .mapToObj(c -> draw.apply(random, c).toArray())
                    .flatMapToDouble(Arrays::stream)
                    .toArray());
    List<CatalogueParameters> drawn = new ArrayList<>();
    for (int c = 0, first = 0; c < lengths.length; first += lengths[c++]) {
      drawn.add(CatalogueParameters.ofArray(Arrays.copyOfRange(all, first, first + lengths[c])));
    }
    return drawn;
  }

  public Observations observations() {
    return problem.observations();
  }

  private TracerSettings tracers() {
    return problem.config().model().tracers();
  }
}
