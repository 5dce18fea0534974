package jares.io.table;

import jares.io.text.Heading;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** Honours the columns of flags, such as {@code z.mask}, in which astropy marks missing cells. */
public record MaskedTable(Table table, int[] masks) implements Table {
  private static final int NO_MASK = -1;

  /** The table itself if it has no such column. */
  public static Table of(Table table) {
    List<String> names = table.columns().headings().stream().map(Heading::name).toList();
    int[] masks = names.stream().mapToInt(name -> names.indexOf(name + ".mask")).toArray();
    return Arrays.stream(masks).allMatch(mask -> mask == NO_MASK)
        ? table
        : new MaskedTable(table, masks);
  }

  @Override
  public Columns columns() {
    return table.columns();
  }

  @Override
  public boolean next() {
    return table.next();
  }

  @Override
  public double number(int column) {
    return isMasked(column) ? Double.NaN : table.number(column);
  }

  @Override
  public String text(int column) {
    return isMasked(column) ? "" : table.text(column);
  }

  @Override
  public boolean isSinglePrecision(int column) {
    return table.isSinglePrecision(column);
  }

  @Override
  public String place() {
    return table.place();
  }

  @Override
  public OptionalLong rows() {
    return table.rows();
  }

  @Override
  public boolean skipsAtOnce() {
    return table.skipsAtOnce();
  }

  @Override
  public void skip(long count) {
    table.skip(count);
  }

  @Override
  public void requireOnlyTable() {
    table.requireOnlyTable();
  }

  @Override
  public List<String> warnings() {
    return table.warnings();
  }

  @Override
  public void close() {
    table.close();
  }

  private boolean isMasked(int column) {
    return masks[column] != NO_MASK && Flags.isTrue(table.text(masks[column]));
  }
}
