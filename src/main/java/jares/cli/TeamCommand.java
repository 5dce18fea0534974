package jares.cli;

import jares.base.Log;
import jares.cli.console.ConsoleLog;
import jares.cli.console.Count;
import jares.cli.console.Verbosity;
import jares.parallel.Team;
import jares.parallel.job.JobSettings;
import jares.parallel.job.RankTask;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that every rank of a job runs. Ranks may share this object, so they only read it. */
public abstract class TeamCommand implements Callable<Integer> {
  @Option(
      names = "--ranks",
      paramLabel = "N",
      converter = Count.class,
      description = "MPJ ranks on this machine (default: 1, or those of srun, mpirun or mpjrun).")
  private int ranks;

  @Option(
      names = "--transport",
      paramLabel = "NAME",
      description =
          "Between processes: mpj for TCP, or native for the machine's MPI library (default: native where the launcher offers it).")
  private JobSettings.@Nullable Transport transport;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "Threads for each rank (default: its share of the cores).")
  private int threads;

  @Option(
      names = "--rank-timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "End the job if a rank is out of contact this long (default: 120).")
  private int rankTimeout = 120;

  @Option(
      names = "--stall-timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "End the job if one rank waits this long for another (default: 1800).")
  private int stallTimeout = 1800;

  @Mixin Verbosity verbosity = new Verbosity();

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec teamSpec;

  /** Does this rank's part, and returns the exit status. */
  protected abstract int run(Team team, Log log);

  /** Runs before the ranks look for each other, which can take long. */
  void beforeLaunch() {}

  @Override
  public final Integer call() {
    beforeLaunch();
    JobSettings settings =
        new JobSettings(ranks, threads, rankTimeout, stallTimeout, Optional.ofNullable(transport));
    Main main = (Main) teamSpec.root().userObject();
    return main.launch()
        .run(
            new RankTask(
                settings,
                team -> run(team, team.isRoot() ? verbosity.log() : Log.SILENT),
                ConsoleLog::error));
  }

  private static final class Seconds implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return Count.upTo(1_000_000, text);
    }
  }
}
