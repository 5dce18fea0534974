package jares.parallel.launch;

import jares.parallel.job.JobSettings;
import jares.parallel.job.RankTask;
import jares.parallel.mpi.LibrarySearch;
import java.util.List;
import java.util.Optional;

/**
 * Started by a shell, or by a launcher that is not known. Only {@code --transport native} asks MPI.
 */
record UnknownLaunch(List<String> arguments, LibrarySearch search) implements Launch {

  @Override
  public int run(RankTask work) {
    boolean asksMpi =
        work.settings().transport().equals(Optional.of(JobSettings.Transport.NATIVE))
            && work.settings().ranks() <= 1;
    return (asksMpi ? new SizelessLaunch(arguments, 0, search) : Launch.local()).run(work);
  }
}
