package jares.survey.radial;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.io.formats.NumericTable;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * A selection from a table against redshift.
 *
 * @param density comoving, in any unit, against redshift
 * @param redshifts the range that the table covers
 */
record NzTable(Radial.Nz source, Distances distances, Curve density, CutRange redshifts) {
  /** No galaxy sample has more per (Mpc/h)^3; a table that does is only a shape. */
  private static final double HIGHEST_REAL_DENSITY = 0.5;

  private static final double HIGHEST_REDSHIFT = 20;

  /** The nearest bins are a spike if they hold under this share of the galaxies... */
  private static final double SPIKE_SHARE = 1e-3;

  /** ...and are this much denser than any other. */
  private static final double SPIKE_HEIGHT = 3;

  static NzTable read(Radial.Nz source, Distances distances) {
    int zColumn = source.redshiftColumn() - 1;
    int valueColumn = source.densityColumn() - 1;
    NumericTable table = NumericTable.read(source.file(), Math.max(zColumn, valueColumn) + 1);
    requireSensible(table, table.column(zColumn), table.column(valueColumn));
    Curve rows = Curve.of(table, zColumn, valueColumn);
    Radial.Nz.Values values =
        source.values().orElseGet(() -> densityOrStop(source, table, valueColumn, rows));
    boolean leftEdges =
        source
            .redshifts()
            .map(Radial.Nz.BinPoint.LEFT::equals)
            .orElse(name(table, zColumn).matches(".*(left|low|min|_lo|zlo).*"));
    if (!leftEdges && values == Radial.Nz.Values.DENSITY) {
      return new NzTable(source, distances, rows, new CutRange(rows.first(), rows.last()));
    }
    double[] edges = edges(rows.x(), leftEdges);
    double[] centres = rows.x().clone();
    double[] density = rows.y().clone();
    for (int i = 0; i < density.length; i++) {
      double width = edges[i + 1] - edges[i];
      centres[i] += leftEdges ? width / 2 : 0;
      if (values != Radial.Nz.Values.DENSITY) {
        density[i] *= values == Radial.Nz.Values.DNDZ ? width : 1;
        density[i] /= cube(distances.comoving(edges[i + 1])) - cube(distances.comoving(edges[i]));
      }
    }
    return new NzTable(
        source,
        distances,
        new Curve(centres, density),
        new CutRange(edges[0], edges[density.length]));
  }

  /** The density over its peak within the distances that the cuts keep. */
  RadialSelection selection(CutRange kept, Log log) {
    CutRange reach =
        RadialSelection.within(
            kept, distances.comoving(redshifts.low()), distances.comoving(redshifts.high()));
    double peak = peak(reach, log);
    double shrink = source.shrink();
    boolean physical =
        source.values().orElse(Radial.Nz.Values.DENSITY) == Radial.Nz.Values.DENSITY
            && peak < HIGHEST_REAL_DENSITY;
    return RadialSelection.sampling(
        r -> densityAt(r / shrink) / peak,
        new CutRange(shrink * reach.low(), shrink * reach.high()),
        physical ? OptionalDouble.of(peak) : OptionalDouble.empty());
  }

  static double cube(double r) {
    return r * r * r;
  }

  private double densityAt(double r) {
    return density.at(distances.redshift(r));
  }

  /**
   * Stars and local galaxies give some published tables a spike in their first, tiny shell. Scaled
   * to that, the whole survey would fall under the window's floor.
   */
  private double peak(CutRange reach, Log log) {
    double[] r =
        DoubleStream.concat(
                DoubleStream.of(reach.low(), reach.high()),
                Arrays.stream(density.x()).map(distances::comoving).filter(reach::holds))
            .sorted()
            .toArray();
    double[] n = Arrays.stream(r).map(this::densityAt).toArray();
    double[] upTo = new double[r.length];
    for (int i = 1; i < r.length; i++) {
      upTo[i] = upTo[i - 1] + (n[i - 1] + n[i]) * (cube(r[i]) - cube(r[i - 1]));
    }
    int bulk = 0;
    while (upTo[bulk + 1] < SPIKE_SHARE * upTo[r.length - 1]) {
      bulk++;
    }
    double highest = Arrays.stream(n).max().orElseThrow();
    double bulkPeak = Arrays.stream(n, bulk, n.length).max().orElseThrow();
    if (highest <= SPIKE_HEIGHT * bulkPeak) {
      return highest;
    }
    log.warn(
        Text.format(
            "%s: below z = %.3g the density reaches %.0f times the peak of the rest, %.4g. The"
                + " selection is scaled to that peak; set zmin to leave the spike out",
            source.file(), distances.redshift(r[bulk]), highest / bulkPeak, bulkPeak));
    return bulkPeak;
  }

  private static void requireSensible(NumericTable table, double[] z, double[] values) {
    for (int row = 0; row < z.length; row++) {
      if (z[row] < 0 || z[row] > HIGHEST_REDSHIFT || values[row] < 0) {
        throw table.error(
            row,
            Text.format(
                "expected a redshift from 0 to %.0f and a density of 0 or more, found %s and %s;"
                    + " radial_columns picks the two columns",
                HIGHEST_REDSHIFT, z[row], values[row]));
      }
    }
  }

  /** Without the key radial_values the table must look like one of densities. */
  private static Radial.Nz.Values densityOrStop(
      Radial.Nz source, NumericTable table, int column, Curve rows) {
    String name = name(table, column);
    double highest = Arrays.stream(rows.y()).max().orElseThrow();
    double[] z = rows.x();
    boolean followsRedshift = true;
    for (int i = 1; i < z.length; i++) {
      double step = z[i] - z[i - 1];
      followsRedshift &= Math.abs(rows.y()[i] - rows.y()[i - 1] - step) < 0.01 * step;
    }
    if (followsRedshift) {
      throw new InputException(
          Text.format(
              "%s: column %d holds redshifts, not densities; pick the columns as in radial_columns"
                  + " = 1,4",
              source.file(), column + 1));
    }
    boolean namedCounts = name.matches(".*(dn.?dz|count|n_?gal|n_of_z).*");
    if (namedCounts || highest > 1.001) {
      throw new InputException(
          Text.format(
              "%s: column %d %s, so it may hold counts rather than a comoving density. Set"
                  + " radial_values to density, to counts (in each bin) or to dndz",
              source.file(), column + 1, namedCounts ? "is called " + name : "reaches " + highest));
    }
    return Radial.Nz.Values.DENSITY;
  }

  private static String name(NumericTable table, int column) {
    return table.heading(column).name().toLowerCase(Locale.ROOT);
  }

  private static double[] edges(double[] z, boolean left) {
    int bins = z.length;
    double[] edges = new double[bins + 1];
    edges[0] = left ? z[0] : Math.max(0, z[0] - (z[1] - z[0]) / 2);
    for (int i = 1; i < bins; i++) {
      edges[i] = left ? z[i] : (z[i - 1] + z[i]) / 2;
    }
    edges[bins] = z[bins - 1] + (z[bins - 1] - z[bins - 2]) * (left ? 1 : 0.5);
    return edges;
  }
}
