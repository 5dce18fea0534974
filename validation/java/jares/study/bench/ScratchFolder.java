package jares.study.bench;

import jares.base.Log;
import jares.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder for a measurement's files, which is removed afterwards. */
public record ScratchFolder(Path path, Log log) implements AutoCloseable {
  public static ScratchFolder in(Path parent, Log log) {
    AtomicFile.createFolder(parent);
    try {
      return new ScratchFolder(Files.createTempDirectory(parent, "chain-"), log);
    } catch (IOException e) {
      throw AtomicFile.unusableFolder(parent, e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      log.warn(path + " could not be removed, and is of no further use");
    }
  }
}
