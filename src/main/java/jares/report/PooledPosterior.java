package jares.report;

import jares.chain.Column;
import jares.chain.RunFolder;
import jares.config.Config;
import jares.grid.KBins;
import jares.plot.Palette;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The chains of one problem, pooled after their burn-in. */
public final class PooledPosterior {
  private final List<StoredChain> runs;
  private final int number;
  private final boolean compared;
  private final Optional<Truth> truth;
  private final Map<Column, Estimate> estimates = new HashMap<>();

  PooledPosterior(List<StoredChain> runs, int number, boolean compared) {
    this.runs = List.copyOf(runs);
    this.number = number;
    this.compared = compared;
    this.truth = Truth.of(folder());
  }

  /** That of the first chain. The others differ only in how they start and move. */
  public RunFolder folder() {
    return runs.get(0).folder();
  }

  /** The quantities of some kinds that the chains sample, in the order of {@code chain.txt}. */
  public List<Column> sampled(Column.Kind... kinds) {
    return columns(kinds).stream().filter(column -> column.isSampled(config())).toList();
  }

  /** The samples that summaries rest on. */
  public int kept() {
    return pooled().stream().mapToInt(StoredChain::kept).sum();
  }

  /** The kept samples of all chains, end to end. */
  public double[] draws(Column column) {
    return pooled().stream().flatMapToDouble(run -> Arrays.stream(run.draws(column))).toArray();
  }

  public Estimate estimate(Column column) {
    return estimates.computeIfAbsent(
        column,
        key -> Estimate.of(pooled().stream().map(run -> run.draws(key)).toArray(double[][]::new)));
  }

  /** What a mock was drawn from; NaN for real data. */
  public double trueValue(Column column) {
    return truth.map(known -> known.value(column)).orElse(Double.NaN);
  }

  /** The mean wave number of a band power, in h/Mpc. */
  public double k(Column band) {
    return bins().meanK(band.index());
  }

  double fiducial(Column band) {
    return folder().fiducialPower()[band.index()];
  }

  Optional<Truth> truth() {
    return truth;
  }

  List<Column> columns(Column.Kind... kinds) {
    return runs.get(0).table().columns().stream()
        .filter(column -> List.of(kinds).contains(column.kind()))
        .toList();
  }

  List<StoredChain> runs() {
    return runs;
  }

  List<StoredChain> pooled() {
    return runs.stream().filter(StoredChain::canBeSummarised).toList();
  }

  Config config() {
    return folder().config();
  }

  KBins bins() {
    return folder().bins();
  }

  String name() {
    String first = runs.get(0).name();
    return runs.size() == 1 ? first : first + " and " + (runs.size() - 1) + " more";
  }

  /** Its colour wherever posteriors are compared. */
  Color colour() {
    return Palette.series(number);
  }

  /** A name for one of its files. */
  String file(String stem) {
    return compared ? "problem" + (number + 1) + "_" + stem : stem;
  }

  /** A title or a caption, which says whose it is if there are others. */
  String own(String text) {
    return compared ? name() + ": " + text : text;
  }
}
