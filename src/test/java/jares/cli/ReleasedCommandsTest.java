package jares.cli;

import static org.assertj.core.api.Assertions.assertThat;

import jares.parallel.launch.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command line that worked in a release keeps working. Lines are only ever added to the list. */
class ReleasedCommandsTest {
  private static final Path RELEASED = Path.of("src/test/resources/jares/cli/released.txt");

  @Test
  void everyReleasedCommandAndOptionIsStillThere() throws IOException {
    assertThat(offered()).containsAll(Files.readAllLines(RELEASED));
  }

  @Test
  void noReleasedCommandRequiresMoreThanItDid() throws IOException {
    List<String> released = Files.readAllLines(RELEASED);
    assertThat(offered())
        .filteredOn(line -> line.endsWith(" required") && released.contains(line.split(":")[0]))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  @Test
  void theManualListsEveryCommand() {
    Set<String> commands = new Main(Launch.local()).commandLine().getSubcommands().keySet();
    assertThat(Path.of("docs/commands.md"))
        .content()
        .contains(commands.stream().map(name -> "`jares " + name).toList());
  }

  /** A line for each command, for each name of an option, and for each word that it takes. */
  static List<String> offered() {
    List<String> lines = new ArrayList<>();
    describe("jares", new Main(Launch.local()).commandLine().getCommandSpec(), lines);
    return lines;
  }

  private static void describe(String command, CommandSpec spec, List<String> lines) {
    lines.add(command);
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        describe(command + ": " + name, option, lines);
      }
    }
    for (PositionalParamSpec argument : spec.positionalParameters()) {
      describe(command + ": argument " + argument.index(), argument, lines);
    }
    spec.subcommands()
        .forEach((name, sub) -> describe(command + " " + name, sub.getCommandSpec(), lines));
  }

  private static void describe(String start, ArgSpec argument, List<String> lines) {
    lines.add(start + " takes " + argument.arity() + (argument.required() ? " required" : ""));
    if (argument.completionCandidates() != null) {
      argument.completionCandidates().forEach(word -> lines.add(start + " may be " + word));
    }
  }
}
