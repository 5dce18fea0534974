package jares.parallel.launch;

import jares.base.InputException;
import jares.parallel.job.JobSettings;
import jares.parallel.job.JobSettings.Transport;
import jares.parallel.link.FileMeeting;
import jares.parallel.link.Meeting;
import jares.parallel.link.MpjrunMeeting;
import jares.parallel.mpi.LibrarySearch;
import jares.parallel.mpi.MpiFamily;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells from the arguments and the environment what started this program.
 *
 * @param arguments the user's, without those that mpjrun puts first
 */
public record Invocation(Launch launch, List<String> arguments) {
  private static final List<String> DEVICES =
      List.of("smpdev", "niodev", "hybdev", "mxdev", "native");
  private static final Pattern PROCESSES = Pattern.compile("#Number of Processes;([0-9]+)");

  public static Invocation of(List<String> arguments, Map<String, String> environment) {
    if (arguments.size() >= 3
        && arguments.get(0).matches("[0-9]{1,9}")
        && DEVICES.contains(arguments.get(2))) {
      return new Invocation(byMpjrun(arguments), arguments.subList(3, arguments.size()));
    }
    return new Invocation(byEnvironment(arguments, environment), arguments);
  }

  private static Launch byEnvironment(List<String> arguments, Map<String, String> environment) {
    if (environment.containsKey("JARES_RANK") || environment.containsKey("JARES_SIZE")) {
      return byHand(arguments, environment);
    }
    // Inside a SLURM job, mpirun's ranks have srun's variables too, so it is looked for first.
    if (environment.containsKey("OMPI_COMM_WORLD_SIZE")) {
      return byMpirun(arguments, environment, "OMPI_COMM_WORLD", List.of(MpiFamily.OPEN_MPI));
    }
    // Hydra's own variable tells its PMI from that of srun --mpi=pmi2.
    if (environment.containsKey("PMI_SIZE")
        && (environment.containsKey("MPI_LOCALNRANKS")
            || !environment.containsKey("SLURM_STEP_NUM_TASKS"))) {
      // Flux and others offer PMI to any MPI.
      List<MpiFamily> families =
          environment.containsKey("MPI_LOCALNRANKS")
              ? List.of(MpiFamily.MPICH)
              : List.of(MpiFamily.MPICH, MpiFamily.OPEN_MPI);
      return byMpirun(arguments, environment, "PMI", families);
    }
    // Cray's PALS under PMIx, and Hydra under -pmi-port.
    for (String name : List.of("PALS_RANKID", "PMI_ID")) {
      if (environment.containsKey(name)) {
        int rank = number(environment, name, 0, JobSettings.MAX_RANKS - 1);
        return new SizelessLaunch(
            arguments,
            rank,
            new LibrarySearch(List.of(MpiFamily.MPICH, MpiFamily.OPEN_MPI), environment));
      }
    }
    // A batch script has SLURM_NTASKS too, but only the tasks of srun have this variable. Of a
    // step with a terminal, one task runs the user's shell and the others do not follow it.
    if (environment.containsKey("SLURM_STEP_NUM_TASKS") && !isTypedInTerminalStep(environment)) {
      return bySrun(arguments, environment);
    }
    return new UnknownLaunch(arguments, anyLibrary(environment));
  }

  /** An srun typed in such a step inherits its port, but then this process is itself a task. */
  private static boolean isTypedInTerminalStep(Map<String, String> environment) {
    return environment.containsKey("SLURM_PTY_PORT")
        && !Long.toString(ProcessHandle.current().pid()).equals(environment.get("SLURM_TASK_PID"));
  }

  private static Launch byMpjrun(List<String> arguments) {
    int rank = Integer.parseInt(arguments.get(0));
    String settings = arguments.get(1);
    Matcher processes = PROCESSES.matcher(settings);
    if (arguments.get(2).equals("smpdev")) {
      return new MulticoreLaunch(rank, Integer.parseInt(settings));
    }
    if (arguments.get(2).equals("niodev") && processes.find()) {
      int size = Integer.parseInt(processes.group(1));
      return new SocketLaunch(rank, size, new MpjrunMeeting(settings));
    }
    throw new InputException(
        "MPJ's device "
            + arguments.get(2)
            + " is not supported. Use -dev multicore or -dev niodev.");
  }

  private static Launch byHand(List<String> arguments, Map<String, String> environment) {
    if ("1".equals(environment.get("JARES_SIZE")) && !environment.containsKey("JARES_RANK")) {
      return Launch.local();
    }
    if (!environment.containsKey("JARES_RENDEZVOUS")) {
      throw new InputException(
          "JARES_RANK and JARES_SIZE need JARES_RENDEZVOUS: a file name that all ranks can read.");
    }
    int size = number(environment, "JARES_SIZE", 1, JobSettings.MAX_RANKS);
    int rank = number(environment, "JARES_RANK", 0, size - 1);
    return process(
        arguments,
        rank,
        size,
        () -> Transport.MPJ,
        meeting(environment, "", false),
        anyLibrary(environment));
  }

  private static Launch byMpirun(
      List<String> arguments,
      Map<String, String> environment,
      String prefix,
      List<MpiFamily> families) {
    int size = number(environment, prefix + "_SIZE", 1, JobSettings.MAX_RANKS);
    int rank = number(environment, prefix + "_RANK", 0, size - 1);
    // Hydra gives a job no name, so the command stands for one.
    String job =
        Integer.toHexString(
            Objects.hash(
                arguments, environment.get("PMIX_NAMESPACE"), environment.get("SLURM_JOB_ID")));
    String onNode =
        environment.getOrDefault(
            "OMPI_COMM_WORLD_LOCAL_SIZE", environment.getOrDefault("MPI_LOCALNRANKS", ""));
    Meeting meeting =
        meeting(environment, ".jares-rendezvous-" + job, onNode.equals(Integer.toString(size)));
    return process(
        arguments,
        rank,
        size,
        () -> Transport.NATIVE,
        meeting,
        new LibrarySearch(families, environment));
  }

  private static Launch bySrun(List<String> arguments, Map<String, String> environment) {
    String file =
        String.join(
            "-",
            ".jares-rendezvous",
            environment.getOrDefault("SLURM_JOB_ID", "0"),
            environment.getOrDefault("SLURM_RESTART_COUNT", "0"),
            environment.getOrDefault("SLURM_STEP_ID", "0"));
    boolean oneNode = "1".equals(environment.get("SLURM_STEP_NUM_NODES"));
    int size = number(environment, "SLURM_STEP_NUM_TASKS", 1, JobSettings.MAX_RANKS);
    int rank = number(environment, "SLURM_PROCID", 0, size - 1);
    return process(
        arguments,
        rank,
        size,
        () -> offersMpi(environment) ? Transport.NATIVE : Transport.MPJ,
        meeting(environment, file, oneNode),
        anyLibrary(environment));
  }

  private static Launch process(
      List<String> arguments,
      int rank,
      int size,
      Supplier<Transport> usual,
      Meeting meeting,
      LibrarySearch search) {
    return size == 1
        ? Launch.local()
        : new ProcessLaunch(arguments, rank, size, usual, meeting, search);
  }

  /** Whether srun has set up the interface through which an MPI library of this machine starts. */
  private static boolean offersMpi(Map<String, String> environment) {
    boolean pmix = environment.containsKey("PMIX_RANK");
    return (pmix || environment.containsKey("PMI_RANK"))
        && new LibrarySearch(List.of(pmix ? MpiFamily.OPEN_MPI : MpiFamily.MPICH), environment)
            .findsOne();
  }

  /** Open MPI joins srun's tasks through PMIx, and MPICH mostly through PMI. */
  private static LibrarySearch anyLibrary(Map<String, String> environment) {
    return new LibrarySearch(
        environment.containsKey("PMI_RANK")
            ? List.of(MpiFamily.MPICH, MpiFamily.OPEN_MPI)
            : List.of(MpiFamily.OPEN_MPI, MpiFamily.MPICH),
        environment);
  }

  private static Meeting meeting(Map<String, String> environment, String file, boolean oneNode) {
    Optional<String> host =
        oneNode ? Optional.of("127.0.0.1") : Optional.ofNullable(environment.get("JARES_HOST"));
    Path path = Path.of(environment.getOrDefault("JARES_RENDEZVOUS", file)).toAbsolutePath();
    return new FileMeeting(path, host);
  }

  private static int number(Map<String, String> environment, String name, int least, int most) {
    String text = environment.getOrDefault(name, "");
    int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
    if (value < least || value > most) {
      throw new InputException(
          name + " is '" + text + "', but must be a whole number from " + least + " to " + most);
    }
    return value;
  }
}
