package jares.io.text;

import jares.base.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Streams the numbered lines of a {@link TextReader}. Every failure is an {@link InputException}.
 */
public final class TextLines implements Located, AutoCloseable {
  /** A small gzip can hold hours' worth of blank lines, which no reader counts as progress. */
  private static final int MAX_BLANK_LINES = 1_000_000;

  private final Path file;
  private final TextReader text;
  private final BufferedReader lines;
  private long number;
  private int blankLines;

  private TextLines(Path file) {
    this.file = file;
    text =
        new TextReader(
            file,
            () -> error("the line is longer than " + TextReader.LONGEST_PIECE + " characters"));
    lines = new BufferedReader(text);
  }

  public static TextLines open(Path file) {
    FileKind kind = FileKind.of(file);
    if (kind != FileKind.TEXT) {
      throw new InputException(file + " is " + kind.description() + ", but plain text is needed");
    }
    return new TextLines(file);
  }

  /** The next line without its end, or null after the last. */
  public @Nullable String next() {
    number++;
    text.startPiece();
    String line;
    try {
      line = lines.readLine();
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
    if (line == null) {
      number--;
      return null;
    }
    if (line.indexOf('\0') >= 0) {
      throw error(
          "found a zero byte, so the file is binary, damaged, or UTF-16 without a byte-order mark; save it as plain text in UTF-8");
    }
    blankLines = line.isBlank() ? blankLines + 1 : 0;
    if (blankLines > MAX_BLANK_LINES) {
      throw error(
          "over " + MAX_BLANK_LINES + " blank lines in a row, so the file is taken to be damaged");
    }
    // Files joined with cat have byte-order marks inside; pasted text has no-break spaces.
    return line.replace("\uFEFF", "").replace('\u00A0', ' ');
  }

  /** As {@link #next()}, but null from line {@code end} on. */
  public @Nullable String nextBefore(long end) {
    return number + 1 < end ? next() : null;
  }

  /** Whether the file stopped in the current line, without ending it. */
  public boolean isUnfinished() {
    return text.hasEnded();
  }

  /** The number, from 1, of the line that {@link #next} last returned. */
  public long lineNumber() {
    return number;
  }

  @Override
  public String place() {
    return file + ", line " + number;
  }

  @Override
  public void close() {
    InputFiles.close(file, lines);
  }
}
