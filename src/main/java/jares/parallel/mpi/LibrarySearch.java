package jares.parallel.mpi;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import jares.base.InputException;
import jares.base.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the MPI library that belongs to the program which started the ranks.
 *
 * @param families those that may serve, the likelier first
 */
public record LibrarySearch(List<MpiFamily> families, Map<String, String> environment) {
  static final String VARIABLE = "JARES_MPI_LIBRARY";

  private static final Pattern LAUNCHER =
      Pattern.compile("orte(d|run)|prte(d|run)?|mpi(run|exec).*|hydra_.*");

  /** RTLD_LAZY with RTLD_GLOBAL, since the plug-ins of MPI look for its symbols. */
  private static final int OPEN_FLAGS = Platform.isMac() ? 0x9 : 0x101;

  /**
   * The JVM lives on SIGSEGV, for which these network libraries would install their own handlers.
   */
  private static final Map<String, String> KEEP_SIGNALS =
      Map.of(
          "UCX_ERROR_SIGNALS",
          "",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1",
          "OMPI_MCA_opal_signal",
          "");

  /** Throws an {@link InputException} that says how to name the library. */
  public MpiLibrary load() {
    keepSignals();
    String named = environment.getOrDefault(VARIABLE, "");
    List<String> candidates = named.isEmpty() ? candidates(launcherFolders()) : List.of(named);
    String reason = "none of " + String.join(", ", fileNames()) + " was found";
    for (String candidate : candidates) {
      try {
        return fitting(
            candidate,
            NativeLibrary.getInstance(candidate, Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS)));
      } catch (UnsatisfiedLinkError e) {
        if (!named.isEmpty() || Path.of(candidate).isAbsolute()) {
          reason = candidate + " cannot be loaded (" + cause(e) + ")";
          break;
        }
      }
    }
    throw refusal(reason);
  }

  /** Whether {@link #load} would succeed. */
  public boolean findsOne() {
    try {
      load();
      return true;
    } catch (InputException none) {
      return false;
    }
  }

  /** Files beside the launcher, then on the library path, then whatever the system has. */
  List<String> candidates(List<Path> besideLauncher) {
    Stream<Path> onPath =
        Stream.of(environment.getOrDefault("LD_LIBRARY_PATH", "").split(":"))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of);
    Stream<String> files =
        Stream.concat(besideLauncher.stream(), onPath)
            .flatMap(folder -> fileNames().stream().map(folder::resolve))
            .filter(Files::exists)
            .map(file -> file.toAbsolutePath().toString());
    return Stream.concat(files, fileNames().stream()).toList();
  }

  private List<String> fileNames() {
    return families.stream().flatMap(family -> family.fileNames().stream()).toList();
  }

  private MpiLibrary fitting(String name, NativeLibrary loaded) {
    MpiLibrary library = new MpiLibrary(name, loaded);
    if (!families.contains(library.family())) {
      throw refusal(
          Text.format(
              "%s is %s, but the ranks were started by the mpirun of %s",
              name, library.family().label(), families.get(0).label()));
    }
    return library;
  }

  /** An installation in a conda environment or a home folder is on no library path. */
  private static List<Path> launcherFolders() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(process -> process.flatMap(handle -> handle.info().command()).stream())
        .map(Path::of)
        .filter(program -> LAUNCHER.matcher(String.valueOf(program.getFileName())).matches())
        .limit(1)
        .flatMap(
            program ->
                Stream.of("../lib", "../lib64", "../lib/release")
                    .map(folder -> program.resolveSibling(folder).normalize()))
        .toList();
  }

  private static void keepSignals() {
    try {
      Function setenv = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction("setenv");
      KEEP_SIGNALS.forEach((name, value) -> setenv.invokeInt(new Object[] {name, value, 0}));
    } catch (LinkageError e) {
      throw new InputException(
          "Java cannot call native code here ("
              + cause(e)
              + "). If the temporary folder is full or may not hold programs, name another"
              + " with JARES_JAVA_OPTS=-Djna.tmpdir=FOLDER; or use --transport mpj",
          e);
    }
  }

  /** JNA puts a heading first, and then a line for each attempt. */
  private static String cause(LinkageError error) {
    List<String> lines = String.valueOf(error.getMessage()).lines().toList();
    return lines.get(Math.min(1, lines.size() - 1));
  }

  private static InputException refusal(String reason) {
    return new InputException(
        "no MPI library to use: "
            + reason
            + ". Load the MPI module, or name its library, as in "
            + VARIABLE
            + "=/opt/openmpi/lib/libmpi.so. With --transport mpj none is needed");
  }
}
