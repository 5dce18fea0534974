package jares.cli;

import jares.base.InputException;
import jares.base.Version;
import jares.cli.console.ConsoleLog;
import jares.parallel.job.Outcome;
import jares.parallel.launch.Invocation;
import jares.parallel.launch.Launch;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code jares} command. */
@Command(
    name = "jares",
    description = "Infer density fields, power spectra, biases and foregrounds from surveys.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      AnalyseCommand.class,
      CheckCommand.class,
      RunCommand.class,
      FitCommand.class,
      ReportCommand.class,
      MapCommand.class,
      MockCommand.class,
      RunCommand.Init.class,
      RunCommand.Resume.class,
      RunCommand.ResumeReseed.class,
      RunCommand.SpecialResume.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private final Launch launch;

  Main(Launch launch) {
    this.launch = launch;
  }

  public static void main(String[] args) {
    Invocation start;
    try {
      start = Invocation.of(List.of(args), System.getenv());
    } catch (InputException e) {
      exit(show(e));
      return;
    }
    String[] arguments = start.arguments().toArray(String[]::new);
    Main main = new Main(start.launch());
    // Of the copies that a launcher starts, only the first gives help or works alone.
    if (start.launch().rank() == 0 || main.isForEveryRank(arguments)) {
      exit(main.run(arguments));
    }
  }

  Launch launch() {
    return launch;
  }

  /** Runs one command line, and returns its exit status. */
  int run(String[] args) {
    try {
      return commandLine()
          .setParameterExceptionHandler(Main::showUsageError)
          .setExecutionExceptionHandler((failure, command, parsed) -> show(failure))
          .execute(args);
    } catch (Error failure) {
      return show(failure);
    }
  }

  CommandLine commandLine() {
    CommandLine line = new CommandLine(this);
    ServiceLoader.load(ExtraCommands.class, Main.class.getClassLoader())
        .forEach(extra -> extra.commands().forEach(line::addSubcommand));
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Path.class, ConfigOptions::path);
  }

  private boolean isForEveryRank(String[] args) {
    try {
      ParseResult command = commandLine().parseArgs(args);
      while (command.hasSubcommand() && !asksForHelp(command)) {
        command = command.subcommand();
      }
      return !asksForHelp(command) && command.commandSpec().userObject() instanceof TeamCommand;
    } catch (ParameterException e) {
      return false;
    }
  }

  private static boolean asksForHelp(ParseResult command) {
    return command.isUsageHelpRequested() || command.isVersionHelpRequested();
  }

  private static int show(Throwable failure) {
    Outcome outcome = Outcome.of(failure);
    ConsoleLog.error(outcome.error());
    return outcome.status();
  }

  private static int showUsageError(ParameterException failure, String[] args) {
    CommandLine command = failure.getCommandLine();
    if (args.length == 0) {
      command.usage(System.err);
    } else {
      ConsoleLog.error(String.valueOf(failure.getMessage()).replaceFirst("^Error: ", ""));
      UnmatchedArgumentException.printSuggestions(failure, System.err);
      System.err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return 2;
  }

  static void exit(int status) {
    // mpjrun drops the exit status, so mpi/mpjrun asks for it on standard output.
    if (Boolean.getBoolean("jares.print.status")) {
      System.out.println("jares exit status " + status);
    }
    System.exit(status);
  }

  static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"jares " + Version.text()};
    }
  }
}
