package jares.sky.map;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jares.base.Text;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Builds FITS files straight from the standard, with no code of the product. */
public final class FitsBytes {
  private static final int BLOCK = 2880;

  private FitsBytes() {}

  /** Cards are written as {@code KEY=value}; what is not a number is quoted. */
  public static byte[] table(byte[] data, int rows, String... cards) {
    List<String> all = new ArrayList<>(List.of("XTENSION=BINTABLE", "BITPIX=8", "NAXIS=2"));
    all.addAll(List.of("NAXIS1=" + data.length / rows, "NAXIS2=" + rows, "PCOUNT=0", "GCOUNT=1"));
    all.add("TFIELDS=" + List.of(cards).stream().filter(c -> c.startsWith("TFORM")).count());
    all.addAll(List.of(cards));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(unit(List.of("SIMPLE=T", "BITPIX=8", "NAXIS=0", "EXTEND=T"), new byte[0]));
    out.writeBytes(unit(all, data));
    return out.toByteArray();
  }

  /** A table of single-precision columns, whose names are separated by spaces. */
  static byte[] columns(String names, int rows, IntFunction<double[]> row, String... cards) {
    List<String> all = new ArrayList<>(List.of(cards));
    String[] each = names.split(" ", -1);
    for (int n = 1; n <= each.length; n++) {
      all.addAll(List.of("TTYPE" + n + "=" + each[n - 1], "TFORM" + n + "=E"));
    }
    ByteBuffer data = ByteBuffer.allocate(rows * each.length * Float.BYTES);
    for (int i = 0; i < rows; i++) {
      DoubleStream.of(row.apply(i)).forEach(value -> data.putFloat((float) value));
    }
    return table(data.array(), rows, all.toArray(String[]::new));
  }

  /** One file with the tables of both. */
  static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length - BLOCK)
        .put(first)
        .put(second, BLOCK, second.length - BLOCK)
        .array();
  }

  /** A copy in which the last card with this key is replaced by {@code KEY=value}, or by "". */
  public static byte[] withCard(byte[] file, String key, String card) {
    int at = new String(file, US_ASCII).lastIndexOf(Text.format("%-8s= ", key));
    String line = card.isEmpty() ? " ".repeat(80) : line(card);
    return ByteBuffer.wrap(file.clone()).put(at, line.getBytes(US_ASCII)).array();
  }

  static byte[] image() {
    return unit(List.of("SIMPLE=T", "BITPIX=8", "NAXIS=2", "NAXIS1=4", "NAXIS2=3"), new byte[12]);
  }

  /** A single-precision map of nside 2 whose values are the pixel numbers. */
  static byte[] numbered(String... cards) {
    ByteBuffer data = ByteBuffer.allocate(48 * Float.BYTES);
    for (int pixel = 0; pixel < 48; pixel++) {
      data.putFloat(pixel);
    }
    List<String> all = new ArrayList<>(List.of("TTYPE1=T", "TFORM1=E"));
    all.addAll(List.of(cards));
    return table(data.array(), 48, all.toArray(String[]::new));
  }

  private static String line(String card) {
    String[] sides = card.split("=", 2);
    boolean bare = sides[1].matches("-?[0-9.]+") || card.matches("(SIMPLE|EXTEND|NEST)=[TF]");
    return Text.format("%-8s= %-70s", sides[0], Text.format(bare ? "%20s" : "'%-8s'", sides[1]));
  }

  private static byte[] unit(List<String> cards, byte[] data) {
    StringBuilder header = new StringBuilder();
    cards.forEach(card -> header.append(line(card)));
    header.append("END").append(" ".repeat(Math.floorMod(-header.length(), BLOCK)));
    return ByteBuffer.allocate(header.length() + data.length + Math.floorMod(-data.length, BLOCK))
        .put(header.toString().getBytes(US_ASCII))
        .put(data)
        .array();
  }
}
