package jares.base;

import java.util.OptionalLong;
import java.util.function.DoubleSupplier;

/** Tells the user every few seconds how far a long read has come. A short one stays silent. */
public final class ReadProgress {
  private static final double SECONDS_APART = 5;

  /** The clock is asked only once for this many items. */
  private static final int STRIDE = 1 << 12;

  private static final String OPENING = "reading ";

  private final String source;
  private final String items;
  private final OptionalLong total;
  private final Log log;
  private final DoubleSupplier seconds;
  private double lastTold;
  private long done;

  /** For instance of "rows" of a file, whose total may be unknown. */
  public ReadProgress(String source, String items, OptionalLong total, Log log) {
    this(source, items, total, log, new Stopwatch()::seconds);
  }

  ReadProgress(String source, String items, OptionalLong total, Log log, DoubleSupplier seconds) {
    this.source = source;
    this.items = items;
    this.total = total;
    this.log = log;
    this.seconds = seconds;
  }

  /** Counts one item. */
  public void advance() {
    if (++done % STRIDE == 0) {
      advanceTo(done);
    }
  }

  /** Takes the count of all items so far. */
  public void advanceTo(long count) {
    done = count;
    if (seconds.getAsDouble() >= lastTold + SECONDS_APART) {
      lastTold = seconds.getAsDouble();
      String share =
          total.isEmpty()
              ? ""
              : Text.format(
                  " of %,d (%.0f%%)", total.getAsLong(), 100.0 * done / total.getAsLong());
      log.info(OPENING + "%s: %,d %s%s", source, done, items, share);
    }
  }

  /** Whether a message is one of these, which are stale once the reading has ended. */
  public static boolean isProgress(String message) {
    return message.stripLeading().startsWith(OPENING);
  }
}
