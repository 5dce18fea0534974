package jares.survey.radial;

import jares.base.Log;
import jares.config.catalogue.CutRange;
import jares.config.catalogue.Radial;
import jares.cosmology.Distances;
import jares.cosmology.LengthUnit;
import jares.io.formats.NumericTable;
import jares.io.text.Heading;
import java.util.Arrays;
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

  static NzTable read(Radial.Nz source, Distances distances, Log log) {
    int zColumn = source.redshiftColumn() - 1;
    int valueColumn = source.densityColumn() - 1;
    NumericTable table = NumericTable.read(source.file(), Math.max(zColumn, valueColumn) + 1);
    requireSensible(table, table.column(zColumn), table.column(valueColumn));
    Curve rows = Curve.of(table, zColumn, valueColumn);
    Radial.Nz.Values values = NzValues.of(source, table.header(), rows, log);
    Radial.Nz.BinPoint point = NzBins.pointOf(source, table.header());
    Heading heading = table.header().headings().get(valueColumn);
    double volume =
        LengthUnit.parse(heading.name() + " " + heading.unit())
            .map(unit -> cube(unit.inMpcOverH(distances.h())))
            .orElse(1.0);
    double[] density = Arrays.stream(rows.y()).map(value -> value / volume).toArray();
    if (point == Radial.Nz.BinPoint.CENTRE && values == Radial.Nz.Values.DENSITY) {
      return new NzTable(
          source, distances, new Curve(rows.x(), density), new CutRange(rows.first(), rows.last()));
    }
    NzBins bins = NzBins.of(table, zColumn, rows.x(), point);
    double[] centres = rows.x().clone();
    for (int i = 0; i < density.length; i++) {
      double width = bins.high()[i] - bins.low()[i];
      if (point != Radial.Nz.BinPoint.CENTRE) {
        centres[i] = bins.low()[i] + width / 2;
      }
      if (values != Radial.Nz.Values.DENSITY) {
        density[i] *= values == Radial.Nz.Values.DNDZ ? width : 1;
        density[i] /=
            cube(distances.comoving(bins.high()[i])) - cube(distances.comoving(bins.low()[i]));
      }
    }
    return new NzTable(
        source,
        distances,
        new Curve(centres, density),
        new CutRange(bins.low()[0], bins.high()[density.length - 1]));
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
        "%s: below z = %.3g the density reaches %.0f times the peak of the rest, %.4g. The"
            + " selection is scaled to that peak; set zmin to leave the spike out",
        source.file(), distances.redshift(r[bulk]), highest / bulkPeak, bulkPeak);
    return bulkPeak;
  }

  private static void requireSensible(NumericTable table, double[] z, double[] values) {
    for (int row = 0; row < z.length; row++) {
      if (z[row] < 0 || z[row] > HIGHEST_REDSHIFT || values[row] < 0) {
        throw table.error(
            row,
            "expected a redshift from 0 to %.0f and a density of 0 or more, found %s and %s;"
                + " radial_columns picks the two columns",
            HIGHEST_REDSHIFT,
            z[row],
            values[row]);
      }
    }
  }
}
