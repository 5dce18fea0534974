package jares.chain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import jares.base.InputException;
import jares.base.Log;
import jares.config.SystemSettings;
import jares.io.OutputException;
import jares.store.RunFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.log4j.Level;

/** Applies {@code VERBOSE_LEVEL} to the console, and keeps the {@code console_output} file. */
final class RunLog implements Log {
  private static final String HEAD = "The log of a jares run.";

  /** Releases 1.0 and 2.0 wrote no head. */
  private static final Pattern OWN_LINE =
      Pattern.compile(
          "^(" + Pattern.quote(HEAD) + "|\\d+ samples are asked for|Sampling from \\d+ to )",
          Pattern.MULTILINE);

  private static final int HEAD_BYTES = 1 << 16;

  private final Log console;
  private final SystemSettings settings;
  private Optional<Path> file;

  /** The lines that wait for {@link #open}, so that a run that is refused its folder adds none. */
  private Optional<StringBuilder> waiting = Optional.of(new StringBuilder());

  RunLog(Log console, SystemSettings settings, Path folder) {
    this.console = console;
    this.settings = settings;
    this.file = fileOf(settings, folder);
    requireOwn(settings, folder);
  }

  /** Refuses to append to a file of the user's. */
  static void requireOwn(SystemSettings settings, Path folder) {
    Optional<Path> log = fileOf(settings, folder).filter(Files::exists);
    if (log.isPresent() && !isLog(log.get()) && !isOfStoredChain(log.get(), folder)) {
      throw new InputException(
          "[system] console_output: "
              + log.get()
              + " was not written by jares, and this run would add to it. Move it, or give the log another name");
    }
  }

  /** Begins to write the file. */
  synchronized void open() {
    String lines = waiting.map(String::valueOf).orElse("");
    waiting = Optional.empty();
    try {
      append(
          (file.filter(log -> log.toFile().length() > 0).isPresent() ? "" : HEAD + "\n") + lines);
    } catch (IOException e) {
      throw new InputException("[system] console_output: " + problem(e), e);
    }
  }

  @Override
  public synchronized void write(Level level, String message) {
    int needed =
        switch (level) {
          case WARNING -> 1;
          case INFO -> 2;
          case DETAIL -> 3;
        };
    if (settings.verboseLevel() >= needed) {
      console.write(level == Level.DETAIL ? Level.INFO : level, message);
    }
    if (settings.logVerboseLevel() >= needed) {
      keep(level == Level.WARNING ? "warning: " + message : message);
    }
  }

  /** Records why the run failed. Whoever catches the failure tells the console. */
  synchronized void error(RuntimeException failure) {
    keep("error: " + failure.getMessage());
  }

  /** A log that cannot be written is no reason to end a chain. */
  private void keep(String line) {
    try {
      append(line + "\n");
    } catch (IOException e) {
      console.warn(problem(e) + "; the log file ends here");
      file = Optional.empty();
    }
  }

  private void append(String text) throws IOException {
    if (waiting.isPresent()) {
      waiting.get().append(text);
    } else if (file.isPresent()) {
      Files.writeString(file.get(), text, CREATE, APPEND);
    }
  }

  private static Optional<Path> fileOf(SystemSettings settings, Path folder) {
    return settings.logPrefix().map(prefix -> folder.resolve(prefix + "_rank_0"));
  }

  private static boolean isLog(Path log) {
    try (InputStream in = Files.newInputStream(log)) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      return head.isEmpty() || OWN_LINE.matcher(head).find();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** At a low level of detail, the log of an earlier release may have none of those lines. */
  private static boolean isOfStoredChain(Path log, Path folder) {
    try {
      SystemSettings stored = RunFolder.open(folder).config().system();
      return stored.logVerboseLevel() < 3 && fileOf(stored, folder).equals(Optional.of(log));
    } catch (InputException noChain) {
      return false;
    }
  }

  private String problem(IOException failure) {
    return "cannot write " + file.orElseThrow() + ": " + OutputException.reason(failure);
  }
}
