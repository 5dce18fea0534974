package jares.parallel.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jares.base.InputException;
import jares.parallel.job.CoreShare;
import jares.parallel.job.JobSettings.Transport;
import jares.parallel.mpi.MpiFamily;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InvocationTest {
  private static final List<String> RUN = List.of("run", "a.ini");

  @Test
  void aBatchScriptOrAnInteractiveShellIsNoRank() {
    assertThat(Invocation.of(RUN, Map.of("SLURM_NTASKS", "8", "SLURM_PROCID", "0")).launch())
        .isInstanceOf(UnknownLaunch.class);
    assertThat(
            Invocation.of(
                    RUN,
                    Map.of("SLURM_STEP_NUM_TASKS", "8", "SLURM_PROCID", "0", "SLURM_PTY_PORT", "1"))
                .launch())
        .isInstanceOf(UnknownLaunch.class);
  }

  @Test
  void aTaskOfSrunIsARank() {
    Launch launch =
        Invocation.of(RUN, Map.of("SLURM_STEP_NUM_TASKS", "8", "SLURM_PROCID", "3")).launch();
    assertThat(launch).extracting("rank", "size").containsExactly(3, 8);
  }

  @Test
  void aRankOfMpirunUsesItsLibraryAlsoInsideASlurmJob() {
    Map<String, String> slurm = Map.of("SLURM_STEP_NUM_TASKS", "2", "SLURM_PROCID", "1");
    assertLaunch(
        slurm,
        Map.of("OMPI_COMM_WORLD_SIZE", "8", "OMPI_COMM_WORLD_RANK", "5"),
        5,
        Transport.NATIVE,
        MpiFamily.OPEN_MPI);
    assertLaunch(
        slurm,
        Map.of("PMI_SIZE", "8", "PMI_RANK", "5", "MPI_LOCALNRANKS", "4"),
        5,
        Transport.NATIVE,
        MpiFamily.MPICH);
    assertLaunch(
        slurm,
        Map.of("PMI_SIZE", "2", "PMI_RANK", "1"),
        1,
        Transport.MPJ,
        MpiFamily.MPICH,
        MpiFamily.OPEN_MPI);
  }

  private static void assertLaunch(
      Map<String, String> inherited,
      Map<String, String> own,
      int rank,
      Transport usual,
      MpiFamily... families) {
    Map<String, String> environment = new HashMap<>(inherited);
    environment.putAll(own);
    environment.put("JARES_MPI_LIBRARY", "none-on-this-machine.so");
    ProcessLaunch launch = (ProcessLaunch) Invocation.of(RUN, environment).launch();
    assertThat(List.of(launch.rank(), launch.usual().get(), launch.search().families()))
        .isEqualTo(List.of(rank, usual, List.of(families)));
  }

  @Test
  void fluxMayStartEitherLibrary() {
    assertLaunch(
        Map.of(),
        Map.of("PMI_SIZE", "8", "PMI_RANK", "5"),
        5,
        Transport.NATIVE,
        MpiFamily.MPICH,
        MpiFamily.OPEN_MPI);
  }

  @Test
  void aLauncherThatGivesNoSizeLeavesItToMpi() {
    for (String name : List.of("PALS_RANKID", "PMI_ID")) {
      assertThat(Invocation.of(RUN, Map.of(name, "3")).launch())
          .isInstanceOf(SizelessLaunch.class)
          .extracting("rank")
          .isEqualTo(3);
    }
  }

  @Test
  void aTaskOfAnSrunTypedInAnInteractiveShellIsARank() {
    String pid = Long.toString(ProcessHandle.current().pid());
    Map<String, String> task =
        Map.of(
            "SLURM_STEP_NUM_TASKS",
            "8",
            "SLURM_PROCID",
            "3",
            "SLURM_PTY_PORT",
            "1",
            "SLURM_TASK_PID",
            pid);
    assertThat(Invocation.of(RUN, task).launch()).isInstanceOf(ProcessLaunch.class);
  }

  @Test
  void aRankOfMpirunCanBeToldToWorkAlone() {
    Map<String, String> rank =
        Map.of("OMPI_COMM_WORLD_SIZE", "8", "OMPI_COMM_WORLD_RANK", "5", "JARES_SIZE", "1");
    assertThat(Invocation.of(RUN, rank).launch()).isInstanceOf(LocalLaunch.class);
  }

  @Test
  void mpjrunsArgumentsAreTakenOff() {
    assertThat(Invocation.of(List.of("1", "4", "smpdev", "run", "a.ini"), Map.of()))
        .isEqualTo(new Invocation(new MulticoreLaunch(1, 4), RUN));
  }

  @Test
  void anImpossibleRankIsRefused() {
    Map<String, String> environment =
        Map.of("JARES_RANK", "2", "JARES_SIZE", "2", "JARES_RENDEZVOUS", "meet");
    assertThatThrownBy(() -> Invocation.of(RUN, environment))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("JARES_RANK is '2'");
  }

  @Test
  void ranksShareTheCoresOfTheJobAndNotOfTheNode() {
    Map<String, String> job = Map.of("SLURM_CPUS_ON_NODE", "16");
    assertThat(new CoreShare(8, Map.of()).inOneProcess(3)).isEqualTo(2);
    assertThat(new CoreShare(2, Map.of()).inOneProcess(5)).isEqualTo(1);
    assertThat(new CoreShare(128, job).inOneProcess(2)).isEqualTo(8);
    assertThat(new CoreShare(128, job).inOwnProcess(4)).as("unbound").isEqualTo(4);
    assertThat(new CoreShare(4, job).inOwnProcess(4)).as("bound").isEqualTo(4);
    assertThat(
            new CoreShare(128, Map.of("SLURM_CPUS_ON_NODE", "16", "SLURM_CPUS_PER_TASK", "2"))
                .inOwnProcess(1))
        .isEqualTo(2);
  }
}
