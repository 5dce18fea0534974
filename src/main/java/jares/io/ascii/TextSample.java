package jares.io.ascii;

import jares.io.text.TextLines;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The first lines of a text file, from which its layout is worked out. */
final class TextSample {
  private static final int LINES = 1000;
  private static final int FIRST_COMMENTS = 2000;
  private static final int LAST_COMMENTS = 100;
  private static final int CHARACTERS = 1 << 20;

  private TextSample() {}

  /** The lines that are not blank, by number, without the middle of a very long preamble. */
  static SortedMap<Long, String> of(Path file) {
    SortedMap<Long, String> sample = new TreeMap<>();
    Deque<Long> lateComments = new ArrayDeque<>();
    int others = 0;
    long characters = 0;
    try (TextLines lines = TextLines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (SampledLine.isBlankOrRule(SampledLine.uncommented(line))) {
          continue;
        }
        sample.put(lines.lineNumber(), line);
        characters += line.length();
        if (!SampledLine.isComment(line)) {
          if (++others >= LINES || (characters > CHARACTERS && others > 2)) {
            break;
          }
        } else if (sample.size() - others > FIRST_COMMENTS || characters > CHARACTERS) {
          lateComments.add(lines.lineNumber());
          if (lateComments.size() > LAST_COMMENTS) {
            characters -= Objects.requireNonNull(sample.remove(lateComments.remove())).length();
          }
        }
      }
    }
    return sample;
  }
}
