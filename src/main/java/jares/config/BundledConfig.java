package jares.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.Log;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The files of {@code config/}, from their copies in the jar. */
public final class BundledConfig {
  private BundledConfig() {}

  public static Config read(String name, List<String> overrides, Log log) {
    String text = Uncheck.get(() -> IOUtils.resourceToString("/jares/config/" + name, UTF_8));
    return Config.parse(text, name, Path.of(""), overrides, log);
  }
}
