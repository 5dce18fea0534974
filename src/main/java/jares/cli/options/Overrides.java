package jares.cli.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --set} option. */
public final class Overrides {
  @Option(
      names = "--set",
      paramLabel = "SECTION.KEY=VALUE",
      description = "Override a key, or remove it with an empty value. May be repeated.")
  public List<String> settings = new ArrayList<>();
}
