package jares.store;

import jares.base.InputException;
import jares.config.Config;
import jares.io.text.InputFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/** The SHA-256 of each input, as {@code sha256sum} prints it. */
public final class InputChecksums {
  private InputChecksums() {}

  /** By the key that names the file. A file that several keys name is read once. */
  public static SortedMap<String, String> of(Config config) {
    return of(config.settings().inputFiles());
  }

  static SortedMap<String, String> of(Map<String, Path> files) {
    Map<Path, String> known = new HashMap<>();
    SortedMap<String, String> checksums = new TreeMap<>();
    files.forEach((key, file) -> checksums.put(key, known.computeIfAbsent(file, f -> of(key, f))));
    return checksums;
  }

  static String of(String key, Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 1 << 16)) {
      return DigestUtils.sha256Hex(in);
    } catch (IOException e) {
      throw new InputException(key + ": " + InputFiles.failure(file, e).getMessage(), e);
    }
  }
}
