package jares.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import jares.base.ExitCleanup;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file on its way to being {@code target}, named {@code TARGET.TOKEN.part}. No name is used
 * twice, since an NFS client goes on opening the file that a name last had, even once it is
 * renamed.
 */
public record Draft(Path target, String token) implements ExitCleanup.Unfinished {
  private static final Pattern NAME = Pattern.compile("(.+)\\.[0-9a-f]{16}\\.part");

  private static final SecureRandom TOKENS = new SecureRandom();

  /** Chooses a name, and makes no file yet. */
  public static Draft of(Path target) {
    return new Draft(target, HexFormat.of().toHexDigits(TOKENS.nextLong()));
  }

  /** The name that a file was to get, if it is a draft. */
  public static Optional<String> targetOf(String fileName) {
    Matcher match = NAME.matcher(fileName);
    return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
  }

  /**
   * Removes what killed writers of this file have left, where that is possible. It lists the
   * folder.
   */
  public static void discardAllOf(Path target) {
    Optional<String> wanted = Optional.of(String.valueOf(target.getFileName()));
    String[] names = target.toAbsolutePath().resolveSibling("").toFile().list();
    for (String name : names == null ? new String[0] : names) {
      if (targetOf(name).equals(wanted)) {
        target.resolveSibling(name).toFile().delete();
      }
    }
  }

  public Path path() {
    return target.resolveSibling(target.getFileName() + "." + token + ".part");
  }

  /** Makes the file, which must then be renamed or discarded. */
  public FileChannel create() throws IOException {
    return ExitCleanup.unlessExiting(
        () -> {
          ExitCleanup.watch(this);
          return FileChannel.open(path(), CREATE_NEW, WRITE);
        });
  }

  void sync() throws IOException {
    try (FileChannel channel = ExitCleanup.unlessExiting(() -> FileChannel.open(path(), WRITE))) {
      channel.force(false);
    }
  }

  void rename() throws IOException {
    OwnFiles.admit(this);
    ExitCleanup.unlessExiting(() -> Files.move(path(), target, ATOMIC_MOVE));
    ExitCleanup.forget(this);
  }

  /** Removes the file, if it is there and that is possible. */
  @Override
  public void discard() {
    path().toFile().delete();
    ExitCleanup.forget(this);
  }
}
