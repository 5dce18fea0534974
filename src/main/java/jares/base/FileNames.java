package jares.base;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** File names as the system and the shell spell them. */
public final class FileNames {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:,+@%-]+");
  private static final String ENCODING = System.getProperty("sun.jnu.encoding", "UTF-8");

  private FileNames() {}

  /** For a command that the user may copy into a shell. */
  public static String quoted(Path path) {
    String text = path.toString().startsWith("-") ? "./" + path : path.toString();
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /**
   * Java spells names in the locale's character set. If it cannot spell the working folder's, it
   * looks for every relative path in a folder that does not exist.
   */
  public static Optional<String> spellingProblem(String name) {
    if (canSpell(name) && canSpell(System.getProperty("user.dir"))) {
      return Optional.empty();
    }
    return Optional.of(
        Text.format(
            "%s has characters that Java cannot spell in this locale (%s). Set LC_ALL=C.UTF-8, or"
                + " start jares with mpi/jares",
            canSpell(name) ? "the working folder's path" : "the path", ENCODING));
  }

  private static boolean canSpell(String name) {
    return !Charset.isSupported(ENCODING) || Charset.forName(ENCODING).newEncoder().canEncode(name);
  }
}
