package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.base.Text;
import jares.io.fits.FitsColumns;
import jares.io.fits.MapCards;
import jares.io.text.TextLines;
import jares.sky.NestedGrid;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads the IVOA's MOC from FITS, as NUNIQ cells or as ranges. MOCORDER is often wrong. */
public final class MocFile {
  private static final long DEEPEST_PIXELS = new NestedGrid(NestedGrid.DEEPEST).pixels();

  private static final Pattern TEXT_FORM =
      Pattern.compile("\\s*(s?\\d{1,2}/\\d*([-,\\s]|$)|\\{\\s*\"\\d{1,2}\"\\s*:\\s*\\[)");

  private final FitsColumns table;
  private final LongStream.Builder starts = LongStream.builder();
  private final LongStream.Builder ends = LongStream.builder();

  /** The start of a range whose end is yet to come; else -1. */
  private long open = -1;

  private MocFile(FitsColumns table) {
    this.table = table;
  }

  /** Whether the table is of several orders, be it a MOC of the sky or not. */
  public static boolean recognises(FitsColumns table) {
    String ordering = table.cards().text("ORDERING");
    return ordering.matches("NUNIQ|RANGE.*")
        || table.cards().has("MOCDIM")
        || table.names().stream().anyMatch(name -> name.matches("N?UNIQ"));
  }

  /** Names the MOC's other forms, which would else be taken for a text map that is cut short. */
  public static void refuseText(Path file) {
    StringBuilder start = new StringBuilder();
    try (TextLines lines = TextLines.open(file)) {
      for (int i = 0; i < 3; i++) {
        String line = lines.next();
        start.append(line == null || line.startsWith("#") ? "" : line);
      }
    }
    if (TEXT_FORM.matcher(start).lookingAt()) {
      throw new InputException(
          file + " is a MOC in ASCII or JSON, which is not supported; save it as FITS");
    }
  }

  public static MocMap read(FitsColumns table, Log log) {
    boolean ranges = table.cards().text("ORDERING").equals("RANGE");
    refuseOthers(table, ranges);
    MocFile reader = new MocFile(table);
    LongConsumer sink = ranges ? reader::addEdge : reader::addCell;
    OptionalLong total = OptionalLong.of(table.rows() * table.valuesInCell(0));
    ReadProgress progress = new ReadProgress("" + table.file(), "cells", total, log);
    table.readIntegers(0, sink.andThen(number -> progress.advance()));
    if (reader.open >= 0) {
      throw reader.damaged("its last range has no end");
    }
    return MocMap.union(reader.starts.build().toArray(), reader.ends.build().toArray());
  }

  private static void refuseOthers(FitsColumns table, boolean ranges) {
    MapCards cards = table.cards();
    String dimension = cards.has("MOCDIM") ? "MOCDIM" : "MOC";
    String problem = "";
    if (cards.text(dimension).matches(".*(TIME|FREQ).*")
        || cards.text("ORDERING").equals("RANGE29")
        || (cards.has("TIMESYS") && !cards.has("COORDSYS") && !cards.has("MOCDIM"))) {
      problem =
          "a MOC of time or frequency ("
              + cards.quote(cards.has(dimension) ? dimension : "TIMESYS")
              + "); save its coverage of the sky as a space MOC";
    } else if (table.names().size() > 1 || table.bitsPerValue(0) < Short.SIZE) {
      problem =
          "a multi-order map of values, with columns "
              + String.join(", ", table.names())
              + "; flatten it to one nside, or keep its UNIQ column alone for its coverage";
    } else if (ranges && table.bitsPerValue(0) != Long.SIZE) {
      problem = "a MOC whose ranges are not 64-bit integers; save it with NUNIQ ordering";
    } else if (!cards.text("ORDERING").matches("|NUNIQ|RANGE|NEST(ED)?")) {
      problem = "a MOC with " + cards.quote("ORDERING") + "; save it with NUNIQ ordering";
    }
    if (!problem.isEmpty()) {
      throw new InputException(table.file() + " is not supported: it is " + problem);
    }
  }

  /** A cell's number is its pixel plus 4 nside^2. */
  private void addCell(long number) {
    int order = (Long.SIZE - 3 - Long.numberOfLeadingZeros(number)) / 2;
    if (number < 4 || order > NestedGrid.DEEPEST) {
      throw damaged(number + " is no NUNIQ cell");
    }
    long pixel = number - (4L << (2 * order));
    int shift = 2 * (NestedGrid.DEEPEST - order);
    starts.add(pixel << shift);
    ends.add((pixel + 1) << shift);
  }

  private void addEdge(long pixel) {
    if (pixel < Math.max(0, open) || pixel > DEEPEST_PIXELS) {
      throw damaged(Text.format("%d cannot %s a range", pixel, open < 0 ? "start" : "end"));
    }
    if (open >= 0 && pixel > open) {
      starts.add(open);
      ends.add(pixel);
    }
    open = open < 0 ? pixel : -1;
  }

  private InputException damaged(String problem) {
    return new InputException(
        table.file() + " is a damaged MOC: " + problem + "; copy or write it again");
  }
}
