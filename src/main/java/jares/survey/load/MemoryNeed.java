package jares.survey.load;

import jares.base.InputException;
import jares.base.Text;
import jares.config.Config;
import jares.config.McmcSettings.Scheme;
import jares.config.ModelSettings.LikelihoodName;
import jares.grid.Box;
import jares.parallel.Communicator;
import jares.survey.CatalogueSummary;
import java.util.List;

/**
 * The heap that a chain needs, but for each thread's few planes of scratch space.
 *
 * @param summaries those of the catalogues that have been read so far
 * @param footprint the voxels that any of those observes
 */
public record MemoryNeed(Config config, List<CatalogueSummary> summaries, long footprint) {
  /** A row of modes is one number longer than half a side, and every row has a header. */
  private static final double PADDING = 1.02;

  /** What is known before any catalogue is read. */
  public static MemoryNeed ofGrid(Config config) {
    return new MemoryNeed(config, List.of(), 0);
  }

  /** The sum over the catalogues of the voxels that each observes. */
  public long observed() {
    return summaries.stream().mapToLong(CatalogueSummary::observedVoxels).sum();
  }

  /** Over all ranks. */
  public double bytes() {
    // The transform's work space, the modes and the two moments; the field step's spare.
    int cubes = 4 + (overrelaxes() ? 1 + patterns() : 0);
    // W, j and the field; W', j' and move 3's trial field.
    int onFootprint = 3 + (overrelaxes() ? 3 + patterns() : 0);
    double bytes = (Double.BYTES * cubes + 1.0) * (double) config.box().voxels(); // 1: bin keys.
    bytes += Double.BYTES * onFootprint * (double) footprint;
    for (int c = 0; c < summaries.size(); c++) {
      // N, R, D, the templates and the fitted variance; the voxel, and its place in the footprint.
      int doubles = 3 + config.catalogues().get(c).templateIds().size() + (isCounts() ? 1 : 0);
      bytes +=
          (Double.BYTES * doubles + 2 * Integer.BYTES) * (double) summaries.get(c).observedVoxels();
    }
    return PADDING * bytes;
  }

  /** For the rank with the most planes, if the observed voxels are spread evenly. */
  public double bytesOnARank(int ranks) {
    return bytes() * Math.ceil((double) config.box().n0() / ranks) / config.box().n0();
  }

  /** Refuses a problem that the heaps of this job cannot hold. */
  public void require(Communicator job) {
    require(job.size() / job.ranksInProcess(), Runtime.getRuntime().maxMemory());
  }

  void require(int ranks, long heap) {
    if (bytesOnARank(ranks) > (double) heap) {
      Box box = config.box();
      throw new InputException(
          Text.format(
              "a grid of %d x %d x %d cannot fit in memory: it needs at least %s%s, and the Java heap holds %s. Lower [system] N0, N1 and N2, raise the heap (java -Xmx), or spread the job over more machines",
              box.n0(),
              box.n1(),
              box.n2(),
              Text.bytes(bytesOnARank(ranks)),
              ranks == 1 ? "" : " on each of " + ranks + " ranks",
              Text.bytes((double) heap)));
    }
  }

  /** The uniform pattern of move 6, and under {@code counts} one for each template in use. */
  private int patterns() {
    long templates =
        config.catalogues().stream().flatMap(c -> c.templateIds().stream()).distinct().count();
    return 1 + (isCounts() && !config.blocked().foregrounds() ? (int) templates : 0);
  }

  private boolean overrelaxes() {
    return config.mcmc().sampler() == Scheme.FAST && !config.blocked().field();
  }

  private boolean isCounts() {
    return config.model().likelihood() == LikelihoodName.COUNTS;
  }
}
