package jares.parallel.launch;

import jares.parallel.job.JobSettings;
import jares.parallel.job.Outcome;
import jares.parallel.job.RankTask;
import jares.parallel.mpi.LibrarySearch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One rank of a job whose launcher does not say how large it is, so that only MPI can tell. */
record SizelessLaunch(List<String> arguments, int rank, LibrarySearch search) implements Launch {

  @Override
  public int run(RankTask work) {
    if (work.settings().transport().equals(Optional.of(JobSettings.Transport.MPJ))) {
      return work.conclude(
          rank == 0
              ? new Outcome(
                  2,
                  "this launcher does not say how many ranks there are, which --transport mpj needs. Leave that option out, or set JARES_RANK, JARES_SIZE and JARES_RENDEZVOUS")
              : Outcome.silent(2));
    }
    return new NativeRank(arguments, rank, OptionalInt.empty(), work).run(search);
  }
}
