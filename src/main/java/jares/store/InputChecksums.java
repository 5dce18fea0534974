package jares.store;

import jares.base.InputException;
import jares.config.Config;
import jares.io.text.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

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
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] block = new byte[1 << 16];
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        digest.update(block, 0, count);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw new InputException(key + ": " + InputFiles.failure(file, e).getMessage(), e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
