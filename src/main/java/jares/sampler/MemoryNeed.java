package jares.sampler;

import jares.base.InputException;
import jares.base.Text;
import jares.config.Config;
import jares.grid.Box;
import jares.model.Model;
import jares.model.cells.Cells;
import jares.model.forward.Observations;
import jares.model.likelihood.Likelihood;
import jares.model.likelihood.Precision;
import jares.parallel.Team;
import jares.sampler.state.Field;
import jares.sampler.state.Needs;
import jares.sampler.state.Workspace;
import jares.survey.ObservedPlane;
import jares.survey.SurveySize;
import java.util.function.Consumer;

/** The heap that a chain needs, but for most of each thread's planes of scratch space. */
public record MemoryNeed(Config config, SurveySize size) {
  /** A row of modes is one number longer than half a side, and every row has a header. */
  private static final double PADDING = 1.02;

  /** Fitted to resident memory under the launcher's flags: the collector's slack, and the JVM. */
  private static final double SLACK = 1.15;

  private static final double JVM_BYTES = 160e6;

  /** Refuses a size that the heaps of this job cannot hold. */
  public static Consumer<SurveySize> guard(Config config, Team team) {
    int processes = team.communicator().size() / team.communicator().ranksInProcess();
    return size ->
        new MemoryNeed(config, size).require(processes, Runtime.getRuntime().maxMemory());
  }

  /** Over all ranks. */
  public double bytes() {
    Likelihood likelihood = Likelihood.of(config);
    double data =
        ObservedPlane.bytes(size)
            + Observations.bytes(size)
            + likelihood.bytes(size)
            + ownNoiseBytes()
            + (config.hasCells()
                    || config.catalogues().stream().anyMatch(own -> own.cells().seeksRegions())
                ? Cells.bytes(size)
                : 0);
    int channels = Model.channelCount(config);
    double state =
        Model.transformBytes(config, size)
            + Field.bytes(size, channels)
            + Precision.bytes(size, channels, Model.sharedChannels(config));
    double moves =
        Needs.of(new Scheme(config).moves(), channels).bytes(size)
            + size.bytesOnFootprint(Workspace.planeCount(channels)) / config.box().n0();
    return PADDING * (data + state + moves + FieldMoments.bytes(size));
  }

  /** For the rank with the most planes, if the observed voxels are spread evenly. */
  public double bytesOnARank(int ranks) {
    return bytes() * Math.ceil((double) config.box().n0() / ranks) / config.box().n0();
  }

  /** All that one of so many processes takes from its machine, with the JVM. */
  public double residentBytes(int processes) {
    return SLACK * bytesOnARank(processes) + JVM_BYTES;
  }

  public boolean fits(int processes, long heap) {
    return bytesOnARank(processes) <= (double) heap;
  }

  public void require(int ranks, long heap) {
    if (!fits(ranks, heap)) {
      Box box = config.box();
      throw new InputException(
          "a grid of %d x %d x %d cannot fit in memory: it needs at least %s%s, and the Java heap holds %s. Lower [system] N0, N1 and N2 or raise a lone voxel_size, ask for more memory (sbatch --mem, or -Xmx in JARES_JAVA_OPTS), or spread the job over more machines%s",
          box.n0(),
          box.n1(),
          box.n2(),
          Text.bytes(bytesOnARank(ranks)),
          ranks == 1 ? "" : " on each of " + ranks + " ranks",
          Text.bytes((double) heap),
          config.model().tracers().any()
              ? ". Each free bias takes about as much as the reference does, unless [model] tracers = linear"
              : "");
    }
  }

  /** Which catalogues have it is chosen later, but it is about one for each tracer. */
  private double ownNoiseBytes() {
    return size.bytesOnCatalogues(config.model().tracers().pivots().size())
        / config.catalogues().size();
  }
}
