package jares.config.catalogue;

import jares.config.syntax.Key;
import jares.config.syntax.Keys;
import jares.config.syntax.Section;
import jares.config.syntax.ValueType;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which galaxies make up a sample. Magnitude ranges run from bright to faint.
 *
 * @param absolute in M - 5 log10 h
 * @param distance in Mpc/h; it bounds the radial selection too
 * @param keCorrection a table of redshift and K+E correction
 */
public record Cuts(
    CutRange apparent,
    CutRange absolute,
    CutRange redshift,
    CutRange distance,
    Optional<Path> keCorrection) {
  public static final Keys KEYS = new Keys();
  private static final Key<Double> BRIGHT_APPARENT =
      KEYS.add(
          "galaxy_bright_apparent_magnitude_cut",
          ValueType.REAL,
          "Keep galaxies with m above this. A Schechter selection needs all four magnitude cuts.");
  private static final Key<Double> FAINT_APPARENT =
      KEYS.add(
          "galaxy_faint_apparent_magnitude_cut",
          ValueType.REAL,
          "Keep galaxies with m up to this.");
  private static final Key<Double> BRIGHT_ABSOLUTE =
      KEYS.add(
          "galaxy_bright_absolute_magnitude_cut",
          ValueType.REAL,
          "Keep galaxies with M - 5 log10 h above this. M is computed from m and the redshift.");
  private static final Key<Double> FAINT_ABSOLUTE =
      KEYS.add(
          "galaxy_faint_absolute_magnitude_cut",
          ValueType.REAL,
          "Keep galaxies with M - 5 log10 h up to this.");
  private static final Key<String> KE =
      KEYS.text(
          "ke_correction", "Table of redshift and the K+E correction, which is subtracted from M.");
  private static final Key<Double> Z_MIN =
      KEYS.add("zmin", ValueType.NON_NEGATIVE, "0", "Keep redshifts from this.");
  private static final Key<Double> Z_MAX =
      KEYS.add("zmax", ValueType.POSITIVE, "100000", "Keep redshifts below this.");
  private static final Key<Boolean> NO_CUT =
      KEYS.add(
          "no_cut_catalog",
          ValueType.BOOLEAN,
          "With a file selection that lacks a magnitude cut, either value makes file_dmin and file_dmax the only cuts.");
  private static final Key<Double> D_MIN =
      KEYS.add(
          "file_dmin",
          ValueType.NON_NEGATIVE,
          "0",
          "With a file selection that lacks a magnitude cut, keep distances from this, in Mpc/h.");
  private static final Key<Double> D_MAX =
      KEYS.add("file_dmax", ValueType.POSITIVE, "1000000", "Likewise, keep distances up to this.");

  /** Whether the galaxies' magnitudes are needed. */
  public boolean usesMagnitudes() {
    return apparent.isBounded() || absolute.isBounded();
  }

  static Cuts read(Section section, Radial radial) {
    boolean complete =
        Stream.of(BRIGHT_APPARENT, FAINT_APPARENT, BRIGHT_ABSOLUTE, FAINT_ABSOLUTE)
            .allMatch(section::has);
    boolean byDistance = radial instanceof Radial.Tabulated && !complete;
    CutRange distance = byDistance ? CutRange.required(section, D_MIN, D_MAX) : CutRange.ALL;
    if (byDistance && section.find(NO_CUT).isPresent()) {
      return new Cuts(
          CutRange.ALL,
          CutRange.ALL,
          new CutRange(0, Double.POSITIVE_INFINITY),
          distance,
          Optional.empty());
    }
    if (radial instanceof Radial.Schechter) {
      Stream.of(BRIGHT_APPARENT, FAINT_APPARENT, BRIGHT_ABSOLUTE, FAINT_ABSOLUTE)
          .forEach(section::get);
    }
    return new Cuts(
        CutRange.optional(section, BRIGHT_APPARENT, FAINT_APPARENT),
        CutRange.optional(section, BRIGHT_ABSOLUTE, FAINT_ABSOLUTE),
        CutRange.required(section, Z_MIN, Z_MAX),
        distance,
        section.optionalFile(KE));
  }
}
