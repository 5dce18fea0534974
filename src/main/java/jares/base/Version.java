package jares.base;

import java.net.URL;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** Which build of the program this is. */
public final class Version {
  private Version() {}

  /** The release and its commit, as in {@code 1.0.0 (commit 0a84d3a2f1)}. */
  public static String text() {
    URL stamp = Version.class.getResource("/jares/version.txt");
    return stamp == null
        ? "development (not built by Maven)"
        : Uncheck.get(() -> IOUtils.toString(stamp, StandardCharsets.UTF_8)).strip();
  }
}
