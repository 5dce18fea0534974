package jares.survey.randoms;

import jares.base.Doubt;
import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.grid.VoxelSums;
import jares.io.table.Placeholders;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.survey.catalogue.RowCounts;
import jares.survey.catalogue.RowSketch;
import jares.survey.smooth.Clouds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Reads a catalogue's randoms once. The ranks take the pieces in turn, and each rank's threads take
 * its pieces as they come free. All sums are exact, so the result does not depend on who read what.
 */
final class RandomsPass {
  /** What a thread reads between two meetings of the ranks, which bounds the memory of messages. */
  private static final int BATCHES_A_ROUND = 32;

  /**
   * A weight of so many times the mean is doubted, if it looks like a placeholder or has this share
   * of the shot noise.
   */
  private static final double OUTSTANDING = 50;

  private static final double NOTABLE_NOISE = 0.05;

  /** The share by which repeats may raise the randoms' noise: far above the sketch's error. */
  private static final double MOST_REPEATS = 10 * RowSketch.ERROR;

  /** In a tiny file, a few rows that share a counter by chance would pass that share. */
  private static final double FEW_PAIRS = 10;

  private final RandomsSample sample;
  private final Team team;
  private final Log log;
  private final Log progressLog;
  private final ReadingPlan plan;

  RandomsPass(RandomsSample sample, Team team, Log log, Log progressLog) {
    this.progressLog = progressLog;
    this.sample = sample;
    this.team = team;
    this.log = log;
    this.plan = ReadingPlan.of(sample, log);
  }

  WeightQuanta quanta() {
    return plan.quanta();
  }

  /** Sums them on the sky, and in the voxels and their octants if there are any. Collective. */
  RandomsShape run(SkySums sky, Optional<VoxelSums> voxels, Optional<VoxelSums> octants) {
    Communicator ranks = team.communicator();
    Queue<ReadingPlan.Piece> own = new ConcurrentLinkedQueue<>();
    for (int piece = ranks.rank(); piece < plan.pieces().size(); piece += ranks.size()) {
      own.add(plan.pieces().get(piece));
    }
    List<RandomsStream> streams =
        Stream.generate(() -> new RandomsStream(sample, plan.quanta(), own))
            .limit(team.workers().count())
            .toList();

    RowCounts rows;
    try {
      rows = readAll(streams, sky, voxels, octants);
    } finally {
      streams.forEach(RandomsStream::close);
    }
    sky.share(ranks);
    passOnWarnings(streams);
    if (!(sky.tally().total() > 0) || !(sky.distances().low() < sky.distances().high())) {
      throw nonePass(streams, rows);
    }
    if (!plan.quanta().hold(sky.tally().total(), sky.tally().totalOfSquares())) {
      throw sample.fault(
          "their weights cannot be summed exactly: some are thousands of times those of the first rows, or there are over 3e10 rows. Leave such rows out with random_select");
    }
    checkRepeats(streams, rows.delivered());
    checkHeavyRow(sky, rows.delivered());
    return RandomsShape.of(sky, rows, team.workers());
  }

  private RowCounts readAll(
      List<RandomsStream> streams,
      SkySums sky,
      Optional<VoxelSums> voxels,
      Optional<VoxelSums> octants) {
    ReadProgress progress = new ReadProgress("the randoms", "rows", plan.rows(), progressLog);
    long[] totals;
    do {
      long[] busy = new long[streams.size()];
      team.workers()
          .forEach(
              0,
              busy.length,
              (worker, s) -> busy[s] = readRound(streams.get(s), sky, voxels, octants) ? 1 : 0);
      voxels.ifPresent(VoxelSums::exchange);
      octants.ifPresent(VoxelSums::exchange);
      RowCounts own =
          streams.stream().map(RandomsStream::counts).reduce(RowCounts::plus).orElseThrow();
      totals =
          new long[] {
            own.read(), own.unselected(), own.incomplete(), own.cut(), LongStream.of(busy).sum()
          };
      team.communicator().sum(totals);
      progress.advanceTo(totals[0]);
    } while (totals[4] > 0);
    return new RowCounts(totals[0], totals[1], totals[2], totals[3]);
  }

  /** Whether there may be more. */
  private boolean readRound(
      RandomsStream stream, SkySums sky, Optional<VoxelSums> voxels, Optional<VoxelSums> octants) {
    Optional<Clouds> clouds = octants.map(sums -> Clouds.ofSome(sums, quanta()::weight));
    int[] first = new int[stream.weight.length];
    int[] second = new int[stream.weight.length];
    for (int batch = 0; batch < BATCHES_A_ROUND; batch++) {
      if (!stream.advance()) {
        return false;
      }
      sky.add(stream, first);
      voxels.ifPresent(sums -> stream.addTo(sums, first, second));
      clouds.ifPresent(stream::addTo);
    }
    return true;
  }

  private void checkRepeats(List<RandomsStream> streams, long randoms) {
    RowSketch all = new RowSketch();
    streams.forEach(stream -> all.add(stream.sketch));
    all.share(team.communicator());
    double copies = all.matches(all) / (double) randoms;
    if (copies > 1 + MOST_REPEATS && (copies - 1) * (double) randoms > FEW_PAIRS) {
      sample.doubt(
          Doubt.REPEATED_ROWS,
          log,
          "their rows repeat, %.1f times on average, as when several jobs had one seed. That hides their noise, which would pass for clustering; remove the duplicates",
          copies);
    }
  }

  private void checkHeavyRow(SkySums sky, long randoms) {
    double largest = sky.largestWeight();
    double times = largest * (double) randoms / sky.tally().total();
    if (times > OUTSTANDING
        && (Placeholders.isUsual(largest)
            || largest * largest > NOTABLE_NOISE * sky.tally().totalOfSquares())) {
      sample.doubt(
          Doubt.PLACEHOLDERS,
          log,
          "one has the weight %.6g, which is %.0f times their mean, and spoils the noise. If that is a placeholder for a missing value, leave such rows out with random_select",
          largest,
          times);
    }
  }

  private void passOnWarnings(List<RandomsStream> streams) {
    String own =
        streams.stream()
            .flatMap(stream -> stream.warnings().stream())
            .collect(Collectors.joining("\n"));
    Set<String> all = new TreeSet<>();
    for (int rank = 0; rank < team.communicator().size(); rank++) {
      all.addAll(team.communicator().broadcast(own, rank).lines().toList());
    }
    all.forEach(log::warn);
  }

  private InputException nonePass(List<RandomsStream> streams, RowCounts rows) {
    double[] extremes = new double[2];
    Arrays.setAll(
        extremes,
        end ->
            streams.stream()
                .mapToDouble(stream -> stream.redshiftExtremes()[end])
                .max()
                .orElseThrow());
    team.communicator().max(extremes);
    if (Double.isInfinite(extremes[0])) {
      return sample.fault(
          "none of their %,d rows is left: %,d fail the selection, and %,d have no position or weight. See random_select, random_columns and random_weight",
          rows.read(), rows.unselected(), rows.incomplete());
    }
    return sample.fault(
        "%,d of their %,d rows pass the cuts with a weight above 0, and they fill no volume. Their redshifts run from %.4g to %.4g; see that they belong to this catalogue, and that zmin, zmax and maskdata leave some",
        rows.delivered(), rows.read(), -extremes[0], extremes[1]);
  }
}
