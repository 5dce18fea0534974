package jares.parallel.launch;

import static org.assertj.core.api.Assertions.assertThat;

import jares.base.InputException;
import jares.parallel.Communicator;
import jares.parallel.CommunicatorContract;
import jares.parallel.Team;
import jares.parallel.job.JobSettings;
import jares.parallel.job.RankTask;
import jares.parallel.mpj.Mailbox;
import jares.parallel.mpj.MpjCommunicator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalLaunchTest {
  private final List<String> errors = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void meetsTheContractWithRowsSwappedInPlace(int ranks) {
    int status =
        run(
            ranks,
            team -> {
              CommunicatorContract.check(team.communicator());
              return 0;
            });
    assertThat(errors).isEmpty();
    assertThat(status).isZero();
  }

  @Test
  void meetsTheContractWithRowsPackedInMessages() {
    run(
        3,
        team -> {
          Mailbox mailbox = ((MpjCommunicator) team.communicator()).mailbox();
          Communicator packed = new MpjCommunicator(mailbox, Optional.empty());
          CommunicatorContract.check(packed);

          return 0;
        });
    assertThat(errors).isEmpty();
  }

  @Test
  void theLargestStatusOfAnyRankIsTheJobs() {
    assertThat(run(3, team -> team.communicator().rank() == 1 ? 75 : 0)).isEqualTo(75);
    assertThat(errors).isEmpty();
  }

  @Test
  void badInputOnSomeRanksEndsAllWithOneMessage() {
    assertThat(failOffRoot(new InputException("no such file"))).isEqualTo(2);
    assertThat(errors).containsExactly("no such file");
  }

  @Test
  void aBugIsShownWithItsStackTrace() {
    assertThat(failOffRoot(new ArithmeticException("by zero"))).isEqualTo(1);
    assertThat(errors).singleElement().asString().contains("by zero", "\tat jares.");
  }

  @Test
  void runningOutOfMemoryGetsAdvice() {
    assertThat(run(2, team -> new long[Integer.MAX_VALUE].length)).isEqualTo(1);
    assertThat(errors).singleElement().asString().contains("-Xmx").doesNotContain("\tat ");
  }

  @Test
  void aRankThatLeavesEarlyIsNotTakenForData() {
    int status =
        run(
            2,
            team -> {
              if (team.isRoot()) {
                team.communicator().sum(new double[1]);
              }
              return 0;
            });
    assertThat(status).isEqualTo(1);
    assertThat(errors).singleElement().asString().contains("out of step");
  }

  @Test
  void aRankThatHangsEndsTheJob() {
    ToIntFunction<Team> body =
        team -> {
          while (!team.isRoot() && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
          }
          team.communicator().barrier();
          return 0;
        };
    assertThat(
            Launch.local()
                .run(
                    new RankTask(new JobSettings(2, 1, 1, 1, Optional.empty()), body, errors::add)))
        .isEqualTo(1);
    assertThat(errors).singleElement().asString().contains("rank 0 has waited 1 s for rank 1");
  }

  private int failOffRoot(RuntimeException failure) {
    return run(
        3,
        team -> {
          if (!team.isRoot()) {
            throw failure;
          }
          team.communicator().barrier();
          return 0;
        });
  }

  private int run(int ranks, ToIntFunction<Team> body) {
    return Launch.local()
        .run(
            new RankTask(new JobSettings(ranks, 1, 120, 120, Optional.empty()), body, errors::add));
  }
}
