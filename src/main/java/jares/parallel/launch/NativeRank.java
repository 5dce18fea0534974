package jares.parallel.launch;

import jares.base.Background;
import jares.base.ExitCleanup;
import jares.base.InputException;
import jares.base.Text;
import jares.parallel.job.CoreShare;
import jares.parallel.job.EarlyEnd;
import jares.parallel.job.Job;
import jares.parallel.job.JobSettings;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import jares.parallel.mpi.LibrarySearch;
import jares.parallel.mpi.MpiLibrary;
import jares.parallel.mpi.NativeCommunicator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * The life of a rank on the machine's MPI library. The ranks agree on how the job ended, rank 0
 * says it, and all leave MPI in order. Only if they cannot agree in time is the job aborted.
 */
final class NativeRank {
  /**
   * How long rank 0 waits for the others to hear of its failure. The rest wait up to twice that.
   */
  private static final int GRACE_SECONDS = 3;

  /**
   * To end a job Open MPI sends SIGTERM, and a second later SIGKILL. That must not be reported as
   * the cause, so a signal during the set-up is acted on only after this long.
   */
  private static final Duration OUTLIVES_A_KILL = Duration.ofMillis(1200);

  /** A signal often reaches all ranks, and rank 0 is to speak for them. */
  private static final Duration TIME_TO_SPEAK = Duration.ofMillis(500);

  private final List<String> arguments;
  private final OptionalInt size;
  private final RankTask work;
  private final Job job = new Job(1);
  private volatile Optional<MpiLibrary> started = Optional.empty();

  /** The launcher's word, until MPI has given its own. */
  private volatile int rank;

  private volatile Outcome own = Outcome.silent(0);

  NativeRank(List<String> arguments, int rank, OptionalInt size, RankTask work) {
    this.arguments = arguments;
    this.rank = rank;
    this.size = size;
    this.work = work;
  }

  int run(LibrarySearch search) {
    // So that of several ranks that give up, the first speaks and ends the others.
    int delay =
        rank == 0
            ? 0
            : 1 + (GRACE_SECONDS - 1) * rank / Math.max(1, size.orElse(JobSettings.MAX_RANKS) - 1);
    int timeout = work.settings().rankTimeout();
    job.watchWaits(
        () -> started.isEmpty() ? 1 : 0,
        timeout + delay,
        () ->
            job.end(
                new Outcome(
                    1,
                    Text.format(
                        "rank %d could not join the others through MPI within %d s (--rank-timeout)",
                        rank, timeout))));
    job.watchWaits(() -> own.hasError() ? 1 : 0, GRACE_SECONDS - 1 + delay, () -> job.end(own));
    EarlyEnd.offer(
        stop -> {
          ExitCleanup.atExit();
          LockSupport.parkNanos(
              (rank == 0 ? OUTLIVES_A_KILL : OUTLIVES_A_KILL.plus(TIME_TO_SPEAK)).toNanos());
          job.end(stop);
        });
    job.startRank(
        Thread.currentThread().getThreadGroup(), rank, () -> job.end(attempt(search, delay)));
    Outcome outcome = job.await();
    if (rank == 0 || !EarlyEnd.caused(outcome)) {
      work.conclude(outcome);
    }
    if (outcome.hasError() && started.isPresent()) {
      ExitCleanup.atExit();
      Background.joinBriefly(
          List.of(
              Background.start(
                  "jares-abort", () -> started.orElseThrow().abort(outcome.status()))));
    }
    return outcome.status();
  }

  /** An error in the result has not been told to the user. */
  private Outcome attempt(LibrarySearch search, int delay) {
    try {
      MpiLibrary mpi = search.load();
      mpi.start(size);
      rank = mpi.rank();
      started = Optional.of(mpi);
      if (mpi.size() > JobSettings.MAX_RANKS) {
        throw new InputException(
            mpi.size() + " ranks were started; the limit is " + JobSettings.MAX_RANKS);
      }
      NativeCommunicator communicator =
          new NativeCommunicator(mpi, !"0".equals(search.environment().get("JARES_MPI_SHARED")));
      int stall = work.settings().stallTimeout();
      // A rank that waits inside MPI cannot abort, and the launcher is slower to act on its exit.
      int launcherLag = rank == 0 ? 0 : GRACE_SECONDS;
      job.watchWaits(
          communicator::waitingSince,
          stall + delay + launcherLag,
          () -> job.end(Job.stalled(rank, stall, "the others")));
      own = work(communicator);
      Outcome verdict = communicator.finish(own);
      own = Outcome.silent(verdict.status());
      if (rank == 0) {
        work.conclude(verdict);
      }
      job.watchWaits(() -> 1, 2 * GRACE_SECONDS, () -> job.end(own));
      mpi.finish();
      return own;
    } catch (Throwable failure) {
      return started.isEmpty()
          ? beforeTheStart(Outcome.of(failure), search.environment())
          : Outcome.of(failure);
    }
  }

  private Outcome work(NativeCommunicator communicator) {
    try {
      String command = String.join(" ", arguments);
      if (!communicator.broadcast(command, 0).equals(command)) {
        throw new InputException(
            "rank "
                + rank
                + " was given another command than rank 0, but the ranks of mpirun work on one chain together. For a run on each, set JARES_SIZE=1");
      }
      return Outcome.silent(work.runRank(communicator, CoreShare.here().bound(communicator)));
    } catch (Throwable failure) {
      return Outcome.of(failure);
    }
  }

  /** A library is missing on a whole node, so its first rank speaks, and is given time to. */
  private Outcome beforeTheStart(Outcome failure, Map<String, String> environment) {
    if (rank == 0) {
      return failure;
    }
    LockSupport.parkNanos(Duration.ofSeconds(GRACE_SECONDS).toNanos());
    boolean firstOnNode =
        Stream.of(
                "OMPI_COMM_WORLD_LOCAL_RANK",
                "MPI_LOCALRANKID",
                "PALS_LOCAL_RANKID",
                "FLUX_TASK_LOCAL_ID",
                "SLURM_LOCALID")
            .map(environment::get)
            .filter(Objects::nonNull)
            .limit(1)
            .anyMatch("0"::equals);
    return firstOnNode ? failure : Outcome.silent(failure.status());
  }
}
