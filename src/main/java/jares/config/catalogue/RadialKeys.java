package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.util.List;

/** The keys of {@code [catalog_C]} that describe the radial selection. */
public final class RadialKeys {
  private enum SelectionName {
    SCHECHTER,
    FILE,
    PIECEWISE,
    NZ,
    SHELL,
    UNIFORM
  }

  private static final ValueType<Integer> TABLE_LENGTH = ValueType.integer(2, 10_000_000);

  public static final Keys KEYS = new Keys();
  private static final Key<SelectionName> KIND =
      KEYS.add(
          "radial_selection",
          ValueType.choice(SelectionName.class),
          "From a luminosity function, a table in distance, the galaxies' own histogram, a table in redshift, a formula, or 1 from zmin to zmax.");
  private static final Key<Double> M_STAR =
      KEYS.add("schechter_mstar", ValueType.REAL, "The luminosity function's M* - 5 log10 h.");
  private static final Key<Double> SLOPE =
      KEYS.add("schechter_alpha", ValueType.REAL, "Its faint-end slope.");
  private static final Key<Double> REACH =
      KEYS.add(
          "schechter_dmax", ValueType.POSITIVE, "The selection is 0 past this distance, in Mpc/h.");
  private static final Key<Integer> SAMPLES =
      KEYS.add(
          "schechter_sampling_rate",
          TABLE_LENGTH,
          "2000",
          "Number of distances at which it is computed.");
  private static final Key<String> FILE =
      KEYS.text(
          "radial_file",
          "For file: a line of rmin, dr and N, then N values. For nz: comoving density tabulated against redshift.");
  private static final Key<List<Integer>> COLUMNS =
      KEYS.add(
          "radial_columns",
          ValueType.integer(1)
              .list()
              .where(
                  "two different positions from 1",
                  list -> list.size() == 2 && !list.get(0).equals(list.get(1))),
          "1, 2",
          "For nz: the columns of redshift and density.");
  private static final Key<Radial.Nz.Values> VALUES =
      KEYS.add(
          "radial_values",
          ValueType.choice(Radial.Nz.Values.class),
          "For nz: galaxies per comoving volume, in each bin, or per unit redshift. Without it a density, and a table that looks like counts is refused.");
  private static final Key<Radial.Nz.BinPoint> REDSHIFTS =
      KEYS.add(
          "radial_redshifts",
          ValueType.choice(Radial.Nz.BinPoint.class),
          "For nz: where in its bin each redshift lies. Without it the centre, unless the column's name says left, low, min, right, high or max.");
  private static final Key<Double> NEAR =
      KEYS.add("piecewise_dmin", ValueType.NON_NEGATIVE, "Where the histogram starts, in Mpc/h.");
  private static final Key<Double> FAR =
      KEYS.add("piecewise_dmax", ValueType.POSITIVE, "Where it ends.");
  private static final Key<Integer> BINS =
      KEYS.add("piecewise_Nbins", TABLE_LENGTH, "Its number of bins.");
  private static final Key<Double> CENTRE =
      KEYS.add(
          "shell_centre",
          ValueType.NON_NEGATIVE,
          "The shell selection is exp(-abs((r - centre) / width)^power), with r in Mpc/h.");
  private static final Key<Double> WIDTH =
      KEYS.add("shell_width", ValueType.POSITIVE, "The width in that formula.");
  private static final Key<Double> POWER =
      KEYS.add("shell_power", ValueType.POSITIVE, "2", "The power in that formula.");

  private RadialKeys() {}

  static Radial read(Section section, double shrink) {
    SelectionName kind = section.get(KIND);
    if (shrink != 1
        && kind != SelectionName.SCHECHTER
        && kind != SelectionName.NZ
        && kind != SelectionName.SHELL) {
      throw section.fault(
          KIND, "[system] survey_box scales only schechter, nz and shell selections");
    }
    return switch (kind) {
      case SCHECHTER ->
          new Radial.Schechter(
              section.get(M_STAR),
              section.get(SLOPE),
              section.get(SAMPLES),
              section.get(REACH),
              shrink);
      case FILE -> new Radial.Tabulated(section.file(FILE));
      case PIECEWISE -> {
        CutRange range = CutRange.required(section, NEAR, FAR);
        yield new Radial.Piecewise(range.low(), range.high(), section.get(BINS));
      }
      case NZ -> {
        List<Integer> columns = section.get(COLUMNS);
        yield new Radial.Nz(
            section.file(FILE),
            columns.get(0),
            columns.get(1),
            section.find(VALUES),
            section.find(REDSHIFTS),
            shrink);
      }
      case SHELL ->
          new Radial.Shell(
              shrink * section.get(CENTRE), shrink * section.get(WIDTH), section.get(POWER));
      case UNIFORM -> new Radial.Uniform();
    };
  }
}
