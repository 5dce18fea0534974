package jares.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import jares.base.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Streams the numbered lines of a text file. Gzip, UTF-8, UTF-16 and UTF-32 are recognised by
 * content, a line that is not valid UTF-8 is taken as Windows Latin-1, and lines may end in LF,
 * CRLF or CR. Every failure is an {@link InputException}.
 */
public final class TextLines implements AutoCloseable {
  private static final int MAX_LINE_LENGTH = 1 << 24;

  /** A small gzip can hold hours' worth of blank lines, which no reader counts as progress. */
  private static final int MAX_BLANK_LINES = 1_000_000;

  private static final int HEAD_BYTES = 512;
  private static final Charset WINDOWS_LATIN = Charset.forName("windows-1252");
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Path file;
  private final Reader reader;

  /** Whether each char is one raw byte, still to be decoded once its line is whole. */
  private final boolean byteWise;

  private final char[] buffer = new char[1 << 15];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private boolean unfinished;
  private long number;
  private int blankLines;

  private TextLines(Path file, InputStream in, Charset charset) {
    this.file = file;
    this.reader = new InputStreamReader(in, charset.newDecoder());
    this.byteWise = charset.equals(ISO_8859_1);
  }

  public static TextLines open(Path file) {
    FileKind kind = FileKind.of(file);
    if (kind != FileKind.TEXT) {
      throw new InputException(file + " is " + kind.description() + ", but plain text is needed");
    }
    Charset charset = charsetOf(file);
    return new TextLines(file, InputFiles.open(file), charset);
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() {
    line.setLength(0);
    int allBits = 0;
    while (position < limit || refill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      afterCarriageReturn = false;
      int start = position;
      while (position < limit && buffer[position] >= ' ') {
        allBits |= buffer[position++];
      }
      line.append(buffer, start, position - start);
      if (line.length() > MAX_LINE_LENGTH) {
        number++;
        throw error("the line is longer than " + MAX_LINE_LENGTH + " characters");
      }
      if (position < limit && endsLine(buffer[position++])) {
        return finish(allBits);
      }
    }
    if (line.length() == 0) {
      return null;
    }
    unfinished = true;
    return finish(allBits);
  }

  /** Whether the file stopped in the current line, without ending it. */
  public boolean isUnfinished() {
    return unfinished;
  }

  /** The number, from 1, of the line that {@link #next} last returned. */
  public long lineNumber() {
    return number;
  }

  /** An error to throw about the current line, which it names with the file. */
  public InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  /** The file and the current line. */
  public String place() {
    return file + ", line " + number;
  }

  @Override
  public void close() {
    InputFiles.close(file, reader);
  }

  private boolean endsLine(char control) {
    switch (control) {
      case '\n', '\r' -> {
        afterCarriageReturn = control == '\r';
        return true;
      }
      case '\0' -> {
        number++;
        throw error("found a zero byte, so the file is binary or damaged; plain text is needed");
      }
      default -> {
        if (control != DOS_END_OF_FILE) {
          line.append(control);
        }
        return false;
      }
    }
  }

  private String finish(int allBits) {
    number++;
    String text = allBits < 0x80 ? line.toString() : decoded(line.toString());
    blankLines = text.isBlank() ? blankLines + 1 : 0;
    if (blankLines > MAX_BLANK_LINES) {
      throw error(
          "over " + MAX_BLANK_LINES + " blank lines in a row, so the file is taken to be damaged");
    }
    return text;
  }

  private String decoded(String raw) {
    String text = raw;
    if (byteWise) {
      byte[] bytes = text.getBytes(ISO_8859_1);
      text = new String(bytes, UTF_8);
      if (text.indexOf('\uFFFD') >= 0) {
        text = new String(bytes, WINDOWS_LATIN);
      }
    }
    // Files joined with cat have byte-order marks inside; pasted text has no-break spaces.
    return text.replace("\uFEFF", "").replace("\u200B", "").replace('\u00A0', ' ');
  }

  private boolean refill() {
    try {
      position = 0;
      limit = Math.max(0, reader.read(buffer));
      return limit > 0;
    } catch (CharacterCodingException e) {
      throw new InputException(
          file + " starts as UTF-16 or UTF-32 text but is truncated, damaged or binary", e);
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  /** UTF-16 or UTF-32, or else Latin-1, which stands for every encoding that extends ASCII. */
  public static Charset charsetOf(Path file) {
    byte[] head = InputFiles.head(file, HEAD_BYTES);
    String start = new String(head, ISO_8859_1);
    if (start.startsWith("\377\376\0\0") || start.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    // Without a mark, UTF-16 shows itself by the zero high bytes of ASCII characters.
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (start.startsWith("\377\376") || (zeros[1] > head.length / 4 && zeros[0] == 0)) {
      return UTF_16LE;
    }
    if (start.startsWith("\376\377") || (zeros[0] > head.length / 4 && zeros[1] == 0)) {
      return UTF_16BE;
    }
    return ISO_8859_1;
  }
}
