package jares.analysis;

import jares.base.Text;
import jares.config.Config;
import jares.grid.KBins;
import jares.model.parameter.DerivedBlock;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterKind;
import jares.model.spectrum.Multipoles;
import jares.store.RunFiles;
import jares.store.RunFolder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** The chains of one problem, pooled after their burn-in. */
public final class PooledPosterior {
  private static final int MOST_NAMED = 3;

  private final List<StoredChain> runs;
  private final int number;
  private final boolean compared;
  private final List<Parameter> parameters;
  private final Map<Parameter, Estimate> estimates = new HashMap<>();
  private final Optional<Truth> truth;

  PooledPosterior(List<StoredChain> runs, int number, boolean compared, Optional<Truth> truth) {
    this.truth = truth;
    this.runs = List.copyOf(runs);
    this.number = number;
    this.compared = compared;
    this.parameters = folder().model().parameters();
  }

  /** The chains of one run. Only the truth of {@code test_mode} is looked for. */
  public static PooledPosterior of(List<StoredChain> chains) {
    return new PooledPosterior(chains, 0, false, Truth.ofTestMode(chains.get(0).folder()));
  }

  /** That of the first chain. The others differ only in how they start and move. */
  public RunFolder folder() {
    return runs.get(0).folder();
  }

  /** In the order of {@code chain.txt}, fixed ones too. */
  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Parameter> parameters(ParameterKind kind) {
    return parameters.stream().filter(p -> p.kind().equals(kind)).toList();
  }

  public List<Parameter> sampled() {
    return parameters.stream().filter(p -> !p.fixed()).toList();
  }

  /** Those that a verdict waits for. */
  public List<Parameter> judged() {
    return folder().model().judged();
  }

  public List<Parameter> sampled(ParameterKind kind) {
    return parameters(kind).stream().filter(p -> !p.fixed()).toList();
  }

  /** The samples that summaries rest on. */
  public int kept() {
    return pooled().stream().mapToInt(StoredChain::kept).sum();
  }

  /** The kept samples of all chains, end to end. */
  public double[] draws(Parameter parameter) {
    return pooled().stream().flatMapToDouble(run -> Arrays.stream(run.draws(parameter))).toArray();
  }

  /** The same for the value to quote. */
  public double[] quoted(Parameter parameter) {
    return pooled().stream().flatMapToDouble(run -> Arrays.stream(run.quoted(parameter))).toArray();
  }

  /** That of the value to quote. */
  public Estimate estimate(Parameter parameter) {
    return estimates.computeIfAbsent(
        parameter,
        key -> Estimate.of(pooled().stream().map(run -> run.quoted(key)).toArray(double[][]::new)));
  }

  public Estimate estimate(DerivedBlock block, Parameter derived) {
    return Estimate.of(
        pooled().stream().map(run -> block.draws(derived, run::draws)).toArray(double[][]::new));
  }

  public Estimate estimate(Multipoles multipoles, Multipoles.Band band) {
    return Estimate.of(
        pooled().stream().map(run -> multipoles.draws(band, run::draws)).toArray(double[][]::new));
  }

  /** What a mock was drawn from; NaN for real data. */
  public double trueValue(Parameter parameter) {
    return truth.map(known -> known.parameters().get(parameter)).orElse(Double.NaN);
  }

  /** The mean wave number of a band power, in h/Mpc. */
  public double k(Parameter band) {
    return bins().meanK(band.index());
  }

  public double fiducial(Parameter band) {
    return folder().fiducialPower()[band.index()];
  }

  public Optional<Truth> truth() {
    return truth;
  }

  public List<StoredChain> runs() {
    return runs;
  }

  public List<StoredChain> pooled() {
    return runs.stream().filter(StoredChain::canBeSummarised).toList();
  }

  public Config config() {
    return folder().config();
  }

  public KBins bins() {
    return folder().model().bins();
  }

  public String name() {
    Path first = folder().files().folder().toAbsolutePath().normalize();
    Path parent = Objects.requireNonNullElse(first.getParent(), first);
    boolean oneRun =
        runs.stream()
            .allMatch(
                run ->
                    RunFiles.chainsIn(parent)
                        .contains(run.folder().files().folder().toAbsolutePath().normalize()));
    if (runs.size() > 1 && oneRun && parent.getFileName() != null) {
      return "" + parent.getFileName();
    }
    return runs.size() <= MOST_NAMED
        ? runs.stream().map(StoredChain::name).collect(Collectors.joining(" + "))
        : runs.size() + " chains from " + runs.get(0).name() + " on";
  }

  /** Its place among the posteriors that are compared. */
  public int number() {
    return number;
  }

  /** A name for one of its files. */
  public String file(String stem) {
    return compared ? "problem" + (number + 1) + "_" + stem : stem;
  }

  /** A title or a caption, which says whose it is if there are others. */
  public String own(String text) {
    return compared ? name() + ": " + text : text;
  }

  public String own(String pattern, Object... values) {
    return own(Text.format(pattern, values));
  }
}
