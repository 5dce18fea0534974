package jares.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out whether a network file system is mounted so that its locks hold on one node only. */
final class LocalLocks {
  static final Path MOUNTS = Path.of("/proc/self/mounts");

  /**
   * Of Lustre, NFS and SMB. Java takes POSIX locks, which local_lock=flock leaves to the server.
   */
  private static final Set<String> OPTIONS =
      Set.of("localflock", "nolock", "local_lock=all", "local_lock=posix", "nobrl");

  private static final Pattern OCTAL_ESCAPE = Pattern.compile("\\\\([0-7]{3})");

  private LocalLocks() {}

  /** The mount option that makes them so, for a path without links. Empty if there is no table. */
  static Optional<String> option(Path realPath, Path mountTable) {
    String table;
    try {
      table = new String(Files.readAllBytes(mountTable), UTF_8);
    } catch (IOException notLinux) {
      return Optional.empty();
    }
    List<String> options = List.of();
    int longest = 0;
    for (String line : table.lines().toList()) {
      List<String> fields = List.of(line.split(" "));
      String point = fields.size() < 4 ? "" : unescaped(fields.get(1)).replaceFirst("/?$", "/");
      // Of two mounts on one point, the later hides the earlier.
      if (!point.isEmpty() && point.length() >= longest && (realPath + "/").startsWith(point)) {
        longest = point.length();
        options = List.of(fields.get(3).split(","));
      }
    }
    return options.stream().filter(OPTIONS::contains).findFirst();
  }

  private static String unescaped(String field) {
    return OCTAL_ESCAPE
        .matcher(field)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))));
  }
}
