package jares.survey.radial;

import jares.base.InputException;
import jares.config.catalogue.Radial;
import jares.io.formats.NumericTable;
import jares.io.table.Columns;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The bins of an n(z) table, in the order of its redshifts. */
record NzBins(double[] low, double[] high) {
  private static final Pattern LOW = Pattern.compile(".*(left|low|min|_lo|zlo|start).*|z_?1");
  private static final Pattern HIGH =
      Pattern.compile(".*(right|high|upper|max|_hi|zhi).*|z_?(2|up|end)");
  private static final Pattern EDGE_IN_PROSE =
      Pattern.compile("(?i)\\b(left|lower|right|upper)[- ](\\w+ ){0,2}edge");

  /** Where in its bin each redshift lies: as the key says, else as the column's name does. */
  static Radial.Nz.BinPoint pointOf(Radial.Nz source, Columns columns) {
    return source
        .redshifts()
        .orElseGet(
            () -> {
              String name = columns.name(source.redshiftColumn() - 1);
              if (LOW.matcher(name).matches()) {
                return Radial.Nz.BinPoint.LEFT;
              }
              if (HIGH.matcher(name).matches() && !name.matches("z_?2")) {
                return Radial.Nz.BinPoint.RIGHT;
              }
              if (name.contains("edge")
                  || (!name.matches(".*(cen|mid).*")
                      && columns.remarks().stream().anyMatch(EDGE_IN_PROSE.asPredicate()))) {
                throw new InputException(
                    source.file()
                        + " speaks of the edges of bins; say where its redshifts lie, with radial_redshifts = left, right or centre");
              }
              return Radial.Nz.BinPoint.CENTRE;
            });
  }

  /**
   * From the table's columns of edges if it has both; otherwise the bins meet between the
   * redshifts.
   */
  static NzBins of(NumericTable table, int redshiftColumn, double[] z, Radial.Nz.BinPoint point) {
    OptionalInt low = edgeColumn(table.header(), LOW);
    OptionalInt high = edgeColumn(table.header(), HIGH);
    if (low.isPresent() && high.isPresent()) {
      NzBins stated =
          new NzBins(
              Curve.alongside(table, redshiftColumn, low.getAsInt()).y(),
              Curve.alongside(table, redshiftColumn, high.getAsInt()).y());
      if (IntStream.range(0, z.length)
          .allMatch(
              i ->
                  stated.low[i] <= z[i]
                      && z[i] <= stated.high[i]
                      && stated.low[i] < stated.high[i])) {
        return stated;
      }
    }
    double before =
        switch (point) {
          case LEFT -> 0;
          case CENTRE -> 0.5;
          case RIGHT -> 1;
        };
    int bins = z.length;
    double[] edges = new double[bins + 1];
    edges[0] = Math.max(0, z[0] - before * (z[1] - z[0]));
    for (int i = 1; i < bins; i++) {
      edges[i] = before * z[i - 1] + (1 - before) * z[i];
    }
    edges[bins] = z[bins - 1] + (1 - before) * (z[bins - 1] - z[bins - 2]);
    if (edges[1] == 0) {
      throw table.error(0, "a bin cannot end at redshift 0; mend radial_redshifts");
    }
    return new NzBins(Arrays.copyOf(edges, bins), Arrays.copyOfRange(edges, 1, bins + 1));
  }

  private static OptionalInt edgeColumn(Columns columns, Pattern side) {
    return IntStream.range(0, columns.count())
        .filter(
            column ->
                columns.name(column).matches("(z|redshift|bin|edge|left|right|low|high|upper).*")
                    && side.matcher(columns.name(column)).matches())
        .findFirst();
  }
}
