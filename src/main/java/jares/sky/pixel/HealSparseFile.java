package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.base.ReadProgress;
import jares.base.Text;
import jares.io.fits.FitsColumns;
import jares.io.fits.FitsImage;
import jares.io.fits.FitsMap;
import jares.io.fits.MapCards;
import jares.sky.NestedGrid;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Reads a HealSparse FITS file: an index of coarse pixels, then an image or a table of values. */
public final class HealSparseFile {
  /** Up to here the index's offsets are exact as doubles. */
  private static final int DEEPEST = 24;

  /** A map, and what its values are, as in "field LIMMAG". */
  public record SparseContent(SparseMap map, String kind) {}

  private final FitsMap unit;
  private final Path file;
  private final MapCards cards;
  private final Log log;
  private final NestedGrid fine;
  private final NestedGrid coarse;
  private final int shift;
  private final PixelValues values = new PixelValues();
  private int[] blocks = new int[0];
  private long filled;

  private HealSparseFile(FitsMap unit, Log log) {
    this.unit = unit;
    this.file = unit.file();
    this.cards = unit.cards();
    this.log = log;
    fine = grid(cards, DEEPEST);
    coarse = grid(unit.primary().cards(), Math.min(13, fine.order()));
    shift = 2 * (fine.order() - coarse.order());
  }

  /** The choice is a record's field, or a wide mask's bit. */
  public static SparseContent read(FitsMap unit, Optional<String> choice, Log log) {
    HealSparseFile reader = new HealSparseFile(unit, log);
    if (!unit.isImage()) {
      return reader.records(new FitsColumns(unit), choice);
    }
    FitsImage image = new FitsImage(unit);
    if (unit.cards().isTrue("WIDEMASK")) {
      return reader.wideMask(image, choice.orElse(""));
    }
    if (choice.isPresent() && !choice.get().equals("1")) {
      throw new InputException(
          "%s is a HealSparse map of plain values; leave out [%s]", unit.file(), choice.get());
    }
    return unit.cards().isTrue("BITPACK") ? reader.packedBits(image) : reader.plain(image);
  }

  private SparseContent plain(FitsImage image) {
    DoubleConsumer sink = start(image.count());
    if (cards.text("SENTINEL").matches("[TF]")) {
      image.read(sink);
      return booleans("boolean");
    }
    DoublePredicate isSentinel = sentinel(image.bitsPerValue(), image.zero());
    image.read(value -> sink.accept(isSentinel.test(value) ? Double.NaN : value));
    return content(image.bitsPerValue() > 0 ? "integers" : "floats", Double.NaN);
  }

  /** These reach 10^10 pixels, so they are stored a page at a time. */
  private SparseContent packedBits(FitsImage image) {
    long pixels = image.count() * Byte.SIZE;
    prepare(pixels);
    long pages = (pixels + PixelValues.PAGE - 1) / PixelValues.PAGE;
    ReadProgress progress =
        new ReadProgress("" + file, "pages of pixels", OptionalLong.of(pages), log);
    long[] bits = new long[PixelValues.PAGE / Long.SIZE];
    image.read(
        packed -> {
          int at = (int) (filled % PixelValues.PAGE);
          bits[at / Long.SIZE] |= ((long) packed & 0xff) << (at % Long.SIZE);
          filled += Byte.SIZE;
          if (at + Byte.SIZE == PixelValues.PAGE || filled == pixels) {
            values.setBits((int) ((filled - 1) / PixelValues.PAGE), bits);
            Arrays.fill(bits, 0);
            progress.advance();
          }
        });
    return booleans("bit-packed");
  }

  private SparseContent wideMask(FitsImage image, String choice) {
    int width = (int) cards.number("WWIDTH").orElse(0);
    if (width < 1 || width > 1 << 16 || image.count() % width != 0) {
      throw damaged(cards.quote("WWIDTH") + " does not divide its bytes");
    }
    boolean any = choice.equalsIgnoreCase("any");
    int bit = choice.matches("[0-9]{1,6}") ? Integer.parseInt(choice) : -1;
    if (!any && (bit < 0 || bit >= width * Byte.SIZE)) {
      throw new InputException(
          "%s is a HealSparse wide mask, whose bits are flags. Add [any] to its name for 1"
              + " where any is set, or one bit's number, from [0] to [%d]",
          file, width * Byte.SIZE - 1);
    }
    DoubleConsumer sink = start(image.count() / width);
    image.read(
        new DoubleConsumer() {
          private int place;
          private int found;

          @Override
          public void accept(double flags) {
            found |= any ? (int) flags : place == bit / 8 ? (int) flags >> (bit % 8) & 1 : 0;
            if (++place == width) {
              sink.accept(found == 0 ? 0 : 1);
              place = 0;
              found = 0;
            }
          }
        });
    return content("wide mask, " + (any ? "any bit" : "bit " + bit), 0);
  }

  /** The primary field says which pixels are valid, for all fields. */
  private SparseContent records(FitsColumns table, Optional<String> choice) {
    int primary = table.names().indexOf(cards.text("PRIMARY"));
    if (primary < 0) {
      throw damaged(cards.quote("PRIMARY") + " names none of " + String.join(", ", table.names()));
    }
    int field = choice.map(table::find).orElse(primary);
    if (table.valuesInCell(field) != 1 || table.valuesInCell(primary) != 1) {
      throw new InputException(
          "%s: the fields %s and %s must each hold one number a pixel; save the one that you"
              + " need as a map of its own",
          file, table.names().get(field), table.names().get(primary));
    }
    DoubleConsumer sink = start(table.rows());
    DoublePredicate isSentinel = sentinel(table.bitsPerValue(primary), table.physical(primary, 0));
    table.read(
        new int[] {primary, field},
        false,
        row -> {
          sink.accept(Double.isNaN(row[0]) || isSentinel.test(row[0]) ? Double.NaN : row[1]);
          return true;
        });
    return content("field " + table.names().get(field), Double.NaN);
  }

  /** Without a card it is UNSEEN for floats, which is never stored, or the least integer. */
  private DoublePredicate sentinel(int bits, double zero) {
    double least = bits < 0 ? Double.NaN : bits <= 8 ? zero : zero - Math.scalb(1.0, bits - 1);
    String card = cards.text("SENTINEL");
    if (!card.matches("[TF]?|NAN") && cards.number("SENTINEL").isEmpty()) {
      throw damaged(cards.quote("SENTINEL") + " is no number");
    }
    double sentinel = cards.number("SENTINEL").orElse(card.equals("T") ? 1 : least);
    return bits == -32 ? value -> (float) value == (float) sentinel : value -> value == sentinel;
  }

  /** Reads the index, and returns the sink for so many pixels. */
  private DoubleConsumer start(long pixels) {
    prepare(pixels);
    ReadProgress progress = new ReadProgress("" + file, "pixels", OptionalLong.of(pixels), log);
    return value -> {
      values.set(filled++, value, file);
      progress.advance();
    };
  }

  private void prepare(long pixels) {
    if (pixels >> shift > coarse.pixels() + 1 || pixels % (1L << shift) != 0) {
      throw damaged(Text.format("its %,d pixels do not suit its two NSIDE cards", pixels));
    }
    if (!PixelValues.canList(pixels)) {
      throw new InputException(
          "%s has %,d pixels, too many for the memory; give Java more, or lower its nside with"
              + " HealSparse's degrade",
          file, pixels);
    }
    blocks = index(pixels);
  }

  /** The file gives, for each coarse pixel, what to add to a fine one to find its value. */
  private int[] index(long pixels) {
    FitsImage offsets = new FitsImage(unit.primary());
    if (offsets.count() != coarse.pixels()) {
      throw damaged(
          Text.format("its index has %,d entries for NSIDE %d", offsets.count(), coarse.nside()));
    }
    IntStream.Builder found = IntStream.builder();
    int[] next = {0};
    offsets.read(
        offset -> {
          double block = Math.scalb(offset, -shift) + next[0]++;
          if (!(block >= 0 && block < (double) (pixels >> shift) && block == Math.rint(block))) {
            throw damaged("coarse pixel " + (next[0] - 1) + " points to no block of values");
          }
          found.add((int) block);
        });
    return found.build().toArray();
  }

  private SparseContent booleans(String kind) {
    return content(kind, cards.isTrue("SENTINEL") ? 1 : 0);
  }

  private SparseContent content(String kind, double uncovered) {
    return new SparseContent(new SparseMap(fine, shift, blocks, values, uncovered), kind);
  }

  private NestedGrid grid(MapCards header, int deepest) {
    double nside = header.number("NSIDE").orElse(0);
    int order = Math.getExponent(nside);
    if (order < 0 || order > deepest || nside != 1 << order) {
      throw new InputException(
          "%s is a HealSparse map with %s; a power of two up to %d is needed there",
          file, header.quote("NSIDE"), 1 << deepest);
    }
    return new NestedGrid(order);
  }

  private InputException damaged(String problem) {
    return new InputException(
        file + " is a damaged HealSparse map: " + problem + "; copy or write it again");
  }
}
