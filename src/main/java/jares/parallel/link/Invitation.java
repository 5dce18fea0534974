package jares.parallel.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/** Where rank 0 listens, and the secret that admits a rank to the job. */
record Invitation(String host, int port, String secret) {
  private static final Pattern FORM = Pattern.compile("(\\S+) ([0-9]{1,5}) ([0-9a-f]{32})\\s*");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** 128 unpredictable bits, as text. */
  static String token() {
    byte[] bits = new byte[16];
    RANDOM.nextBytes(bits);
    return HexFormat.of().formatHex(bits);
  }

  static Invitation parse(String text) throws IOException {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new IOException("the rendezvous file holds no invitation");
    }
    return new Invitation(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
  }

  static Invitation read(Path file) throws IOException {
    // Listing the folder makes an NFS client forget that the file was missing.
    try (Stream<Path> folder = Files.list(folderOf(file))) {
      if (folder.noneMatch(file::equals)) {
        throw new IOException("it has not written " + file + ", or that folder is not shared");
      }
    }
    return parse(Files.readString(file));
  }

  String text() {
    return host + " " + port + " " + secret;
  }

  /** Replaces the invitation of an earlier job, and nothing else. */
  void write(Path file) {
    try {
      if (Files.exists(file) && !holdsInvitation(file)) {
        throw new InputException(file + " is in use. Set JARES_RENDEZVOUS to a new file name.");
      }
      Path draft = Files.createTempFile(folderOf(file), ".jares-", ""); // Mode 600.
      Files.writeString(draft, text());
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new InputException(
          "cannot write "
              + file
              + ", where the ranks meet. Set JARES_RENDEZVOUS to a file name in"
              + " a folder that you can write and all nodes share.",
          e);
    }
  }

  /** Shows that the sender of {@code claim} holds the secret, without giving it away. */
  String sign(String claim) {
    return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, secret).hmacHex(claim);
  }

  private static boolean holdsInvitation(Path file) throws IOException {
    return Files.isRegularFile(file)
        && Files.size(file) < 1000
        && new String(Files.readAllBytes(file), UTF_8).matches(FORM.pattern() + "|");
  }

  private static Path folderOf(Path file) {
    return file.resolveSibling("").toAbsolutePath();
  }
}
