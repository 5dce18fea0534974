package jares.parallel.launch;

import jares.parallel.job.JobSettings;
import jares.parallel.job.RankTask;
import jares.parallel.link.Meeting;
import jares.parallel.mpi.LibrarySearch;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * One rank of a job that srun or mpirun has started, where either transport can serve.
 *
 * @param usual the transport if the user names none
 */
record ProcessLaunch(
    List<String> arguments,
    int rank,
    int size,
    Supplier<JobSettings.Transport> usual,
    Meeting meeting,
    LibrarySearch search)
    implements Launch {

  @Override
  public int run(RankTask work) {
    return work.settings().transport().orElseGet(usual) == JobSettings.Transport.NATIVE
        ? new NativeRank(arguments, rank, OptionalInt.of(size), work).run(search)
        : new SocketRank(rank, size, work).run(meeting);
  }
}
