package jares.parallel.job;

import jares.base.InputException;
import jares.parallel.Carrier;
import jares.parallel.Communicator;
import jares.parallel.Team;
import jares.parallel.Workers;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * What every rank of a job is to do.
 *
 * @param body does one rank's part and returns its exit status
 * @param errors shows the user why the job failed; called at most once
 */
public record RankTask(JobSettings settings, ToIntFunction<Team> body, Consumer<String> errors) {
  public int runRank(Communicator communicator, int coreShare) {
    if (settings.ranks() != 0 && settings.ranks() != communicator.size()) {
      throw new InputException(
          "--ranks is %d, but this job was started with %d ranks. Leave --ranks out under srun,"
              + " mpirun and mpjrun.",
          settings.ranks(), communicator.size());
    }
    if (communicator.size() > 1
        && communicator.carrier() != Carrier.NATIVE
        && settings.transport().equals(Optional.of(JobSettings.Transport.NATIVE))) {
      throw new InputException(
          "--transport native needs ranks that mpirun or srun has started, as in: mpirun -np "
              + communicator.size()
              + " jares ..., without --ranks");
    }
    try (Workers workers = new Workers(settings.threads() > 0 ? settings.threads() : coreShare)) {
      return body.applyAsInt(new Team(communicator, workers));
    }
  }

  public int conclude(Outcome outcome) {
    if (outcome.hasError()) {
      errors.accept(outcome.error());
    }
    return outcome.status();
  }
}
