package jares.io.text;

import jares.base.InputException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The characters of a text file, gzipped or not. They are UTF-8, unless a byte-order mark or an XML
 * declaration names another encoding. A byte that cannot be decoded becomes {@link Text#UNDECODED}.
 *
 * <p>Parsers hold a whole line or tag in memory, so it stops one that grows past {@link
 * #LONGEST_PIECE}.
 */
public final class TextReader extends FilterReader {
  public static final int LONGEST_PIECE = 1 << 24;

  private final Supplier<InputException> tooLong;
  private long inPiece;
  private boolean hasEnded;

  public TextReader(Path file, Supplier<InputException> tooLong) {
    super(decoded(file));
    this.tooLong = tooLong;
  }

  /** Says that the parser has let go of all that it has read. */
  public void startPiece() {
    inPiece = 0;
  }

  /** Whether a read has met the end of the file. */
  public boolean hasEnded() {
    return hasEnded;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (inPiece > LONGEST_PIECE) {
      throw tooLong.get();
    }
    int count = super.read(buffer, offset, length);
    inPiece += count;
    hasEnded = count < 0;
    return count;
  }

  private static Reader decoded(Path file) {
    InputStream bytes = InputFiles.open(file);
    try {
      return XmlStreamReader.builder()
          .setInputStream(bytes)
          .setCharset(StandardCharsets.UTF_8)
          .setLenient(false)
          .get();
    } catch (IOException e) {
      InputFiles.close(file, bytes);
      throw InputFiles.failure(file, e);
    }
  }
}
