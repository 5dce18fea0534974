package jares.cli.options;

import jares.base.InputException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that read chains. */
public final class BurnIn {
  @Option(
      names = "--burn-in",
      paramLabel = "N",
      description = "Samples to leave out of each chain (default: its [mcmc] burn_in).")
  private @Nullable Integer given;

  public OptionalInt samples() {
    if (given != null && given < 0) {
      throw new InputException("--burn-in " + given + ": give 0 or more samples");
    }
    return given == null ? OptionalInt.empty() : OptionalInt.of(given);
  }
}
