package jares.chain;

import static org.assertj.core.api.Assertions.assertThat;

import jares.base.Log;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.model.Model;
import jares.parallel.ThreadRanks;
import jares.store.RunFiles;
import jares.store.RunFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Runs the chain of {@code tiny.ini} in a folder, and keeps its messages. */
record TinyChain(Config config, RunFiles files, List<String> messages) {
  static final Path RESOURCES = Path.of("src/test/resources/jares/chain");

  static TinyChain in(Path folder, String... overrides) {
    Config config = Config.read(RESOURCES.resolve("tiny.ini"), List.of(overrides), Log.SILENT);
    return new TinyChain(config, new RunFiles(folder), new CopyOnWriteArrayList<>());
  }

  TinyChain with(String... overrides) {
    return new TinyChain(config.with(overrides), files, messages);
  }

  TinyChain runTo(int samples) {
    run(Runs.upTo(samples), 1);
    return this;
  }

  RunResult run(RunOptions options, int ranks) {
    return run(Model::of, options, ranks);
  }

  RunResult run(Function<Config, Model> modelOf, RunOptions options, int ranks) {
    Log log = (level, message) -> messages.add(level + " " + message);
    return ThreadRanks.run(
            ranks,
            1 + ranks % 2,
            team ->
                new ChainRun(
                        config,
                        modelOf,
                        files,
                        new ChainSource(Optional.empty(), new SurveyReader(team)),
                        options,
                        team,
                        log)
                    .run())
        .get(0);
  }

  RunFolder read() {
    return RunFolder.open(files.folder());
  }

  /** A copy of the folder's files, for instance as a kill would have left them. */
  TinyChain copyTo(Path folder) {
    try {
      Files.createDirectories(folder);
      for (String name : files.folder().toFile().list()) {
        Files.copy(files.folder().resolve(name), folder.resolve(name));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new TinyChain(config, new RunFiles(folder), new CopyOnWriteArrayList<>());
  }

  /** Every file is the same to the byte, but for the older checkpoint, which depends on timing. */
  void assertSameAs(TinyChain other) {
    assertThat(names()).isEqualTo(other.names());
    for (String name : names()) {
      assertThat(files.folder().resolve(name))
          .hasSameBinaryContentAs(other.files.folder().resolve(name));
    }
  }

  private List<String> names() {
    return Arrays.stream(files.folder().toFile().list())
        .filter(name -> !name.equals("checkpoint_previous.h5"))
        .sorted()
        .toList();
  }
}
