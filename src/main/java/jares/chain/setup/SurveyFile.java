package jares.chain.setup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.io.AtomicFile;
import jares.io.OutputException;
import jares.io.OwnFiles;
import jares.parallel.Team;
import jares.store.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The {@code survey.ini} of an analysis. It is written once for its options and data, and may then
 * be edited.
 */
public record SurveyFile(Path folder, SurveyRequest request) {
  public static final String NAME = "survey.ini";
  private static final String HEAD =
      """
      # Written by jares analyse, which takes this file as it stands when it is run again with the same
      # options. After a change here, give --force to start the chains afresh.
      """;

  private static final String STAMP = "# Options: ";

  /**
   * Reads it, or chooses anew if it is not that of this request and these data. Collective.
   *
   * @param changes on rank 0 takes the writing of a new file, to do it at once or later
   */
  public Config prepare(boolean force, Executor changes, SurveyReader reader, Log log) {
    Team team = reader.team();
    String stamp = STAMP + advising(() -> new SurveyChooser(request, reader).fingerprint());
    ChoiceRecord record = new ChoiceRecord(folder, stamp);
    String text = team.textFromRoot(() -> kept(stamp, force));
    if (text.isEmpty()) {
      return choose(record, List.of(), changes, reader, log);
    }
    Config standing = parse(text, Log.SILENT);
    // Chains that go on compare their inputs themselves.
    if (team.holdsOnRoot(() -> (hasChains() && !force) || record.isFor(standing))) {
      log.info("Taking " + file() + " as it stands.");
      return parse(text, log);
    }
    if (team.holdsOnRoot(record::exists)) {
      log.info(
          "The data have changed since " + file() + " was written. Your edits of it are kept.");
    } else {
      log.warn(
          "the data have changed since "
              + file()
              + " was written, so it is made anew. If you had edited it, repeat that, and give --force");
    }
    String edits =
        team.textFromRoot(() -> String.join("\n", record.editsIn(text.lines().toList(), standing)));
    return choose(record, edits.lines().toList(), changes, reader, log);
  }

  /** Whether the folder has no analysis that a refused command could spoil. */
  public boolean isFirst() {
    return !Files.exists(file(), NOFOLLOW_LINKS) && !hasChains();
  }

  private Config choose(
      ChoiceRecord record, List<String> edits, Executor changes, SurveyReader reader, Log log) {
    log.info("Reading the survey, to choose its grid, its bands and its priors.");
    Choices choices = advising(() -> new SurveyChooser(request, reader).choose(edits));
    log.info("Chosen for " + file() + ":");
    choices.print(log);
    Config given =
        Config.parse(choices.ini(), file().toString(), Path.of(""), List.of(), Log.SILENT);
    // Maps may be named from the working folder, which a later run need not share.
    given.settings().portableFiles().forEach(choices::relocate);
    String text = HEAD + record.stamp() + "\n\n" + choices.ini();
    Config config = parse(text, log);
    if (reader.team().isRoot()) {
      String data = ChoiceRecord.dataOf(config);
      changes.execute(
          () -> {
            keepOld(log);
            AtomicFile.writeText(file(), text);
            record.write(text, edits, data);
          });
    }
    return config;
  }

  private Config parse(String text, Log log) {
    return Config.parse(text, file().toString(), folder, List.of(), log);
  }

  private Path file() {
    return folder.resolve(NAME);
  }

  /** As rank 0 sees it. Collective. */
  public boolean hasChains(Team team) {
    return team.holdsOnRoot(this::hasChains);
  }

  private boolean hasChains() {
    return RunFiles.chainsIn(folder).stream()
        .anyMatch(chain -> Files.exists(new RunFiles(chain).restart()));
  }

  static <T> T advising(Supplier<T> choice) {
    try {
      return choice.get();
    } catch (InputException e) {
      // The file whose lines the message counts has not been written.
      String message =
          String.valueOf(e.getMessage()).replaceAll(Pattern.quote(NAME) + "(, line \\d+)?: ", "");
      throw new InputException(
          message
              + "\nWith analyse, give a key as its option (see --help), or as --set catalog_0.KEY=VALUE.",
          e);
    }
  }

  /** The file's text, or nothing if it is to be written. */
  private String kept(String stamp, boolean force) {
    List<String> lines = Files.exists(file()) ? Config.linesOf(file()) : List.of();
    if (Files.exists(file(), NOFOLLOW_LINKS)
        && lines.stream().noneMatch(line -> line.strip().matches(STAMP + "\\p{XDigit}{8}"))) {
      throw OwnFiles.inTheWay(file());
    }
    if (lines.stream().map(String::strip).anyMatch(stamp::equals)) {
      return String.join("\n", lines);
    }
    if (hasChains() && !force) {
      throw new InputException(
          folder
              + " holds chains that were started with other files or options. Give those again to continue them, another --out, or --force to replace them. For another --kmax, use `jares fit`. If the files have only moved, mend their paths in survey.ini, and use `jares run` on it with --chains");
    }
    return "";
  }

  /** It may have been edited, so it is only renamed. */
  private void keepOld(Log log) {
    if (Files.exists(file())) {
      Path old =
          Stream.iterate(1, number -> number + 1)
              .map(number -> folder.resolve(NAME + ".old" + (number == 1 ? "" : number)))
              .filter(name -> !Files.exists(name, NOFOLLOW_LINKS))
              .findFirst()
              .orElseThrow();
      OutputException.guard(old, () -> Files.move(file(), old));
      log.info("The earlier " + NAME + " was for other options or data, and is now " + old + ".");
    }
  }
}
