package jares.store.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import jares.base.Log;
import jares.io.OutputException;
import jares.io.OwnFiles;
import jares.store.FolderCleaner;
import jares.store.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * GetDist wants the chains of one problem side by side, as {@code ROOT_1.txt}, {@code ROOT_2.txt}
 * and {@code ROOT.paramnames}. These are links into the chains' folders. The root is not {@code
 * chain}, so that {@code chain_*} still names the folders alone.
 */
record GetDistLinks(Path parent) {
  private static final String NAMES = "chains(_[1-9]\\d{0,8}\\.txt|\\.paramnames|\\.ranges)";

  void requireOwn(int count) {
    for (String name : namesFor(count)) {
      if (Files.exists(parent.resolve(name), NOFOLLOW_LINKS) && !isOwn(name)) {
        throw OwnFiles.inTheWay(parent.resolve(name));
      }
    }
  }

  void write(int count, Log log) {
    try {
      for (String name : namesFor(count)) {
        Path link = parent.resolve(name);
        if (!Files.isSymbolicLink(link)) {
          if (isOwn(name)) {
            Files.delete(link);
          }
          Files.createSymbolicLink(link, targetOf(name));
        }
      }
    } catch (IOException e) {
      log.info(
          "GetDist must load these chains one by one, as no link to them can be made: "
              + OutputException.reason(e));
    }
  }

  void remove() {
    OutputFolder.namesIn(parent).stream()
        .filter(name -> name.matches(NAMES) && isOwn(name))
        .forEach(name -> FolderCleaner.remove(parent.resolve(name)));
  }

  private static List<String> namesFor(int count) {
    return Stream.concat(
            Stream.of("chains.paramnames", "chains.ranges"),
            IntStream.rangeClosed(1, count).mapToObj(chain -> "chains_" + chain + ".txt"))
        .toList();
  }

  private static Path targetOf(String name) {
    String number = name.replaceAll("\\D", "");
    RunFiles chain =
        new RunFiles(
            RunFiles.chainIn(Path.of(""), number.isEmpty() ? 1 : Integer.parseInt(number)));
    if (name.endsWith(".txt")) {
      return chain.table();
    }
    return name.endsWith(".ranges") ? chain.columnRanges() : chain.columnNames();
  }

  /** The link, or the copy that scp or cp -L has made of it, of a table that may have grown. */
  private boolean isOwn(String name) {
    Path file = parent.resolve(name);
    try {
      if (Files.isSymbolicLink(file)) {
        return Files.readSymbolicLink(file).equals(targetOf(name));
      }
      long firstDifference = Files.mismatch(file, parent.resolve(targetOf(name)));
      return firstDifference == -1 || firstDifference == Files.size(file);
    } catch (IOException absent) {
      return false;
    }
  }
}
