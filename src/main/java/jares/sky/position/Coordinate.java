package jares.sky.position;

import jares.io.table.Columns;
import jares.sky.Frame;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of a position's two angles, and the names under which a header leaves no doubt of it. */
public enum Coordinate {
  RA(
      "ra raj2000 ra_j2000 ra_icrs ra_deg radeg right_ascension",
      "_raj2000 _ra.icrs",
      "alpha_j2000 ra2000 ra_2000 target_ra ra_rad ra_hms ra_hours ra_hr ra_h rah",
      "rab1950 ra_b1950 ra1950 ra_1950 alpha_b1950"),
  DEC(
      "dec dej2000 decj2000 dec_j2000 de_icrs dec_deg dedeg decdeg declination",
      "_dej2000 _de.icrs",
      "delta_j2000 de2000 dec2000 dec_2000 dec_icrs de decl target_dec dec_rad dec_dms dec_d ded decd",
      "deb1950 decb1950 dec_b1950 de1950 dec1950 dec_1950 delta_b1950"),
  L("l glon gal_l", "", "_glon galactic_longitude", ""),
  B("b glat gal_b", "", "_glat galactic_latitude", "");

  private final String usual;
  private final String computed;
  private final String rarer;
  private final String old;

  /** VizieR adds the {@code computed} columns, in degrees at J2000, to those of a catalogue. */
  Coordinate(String usual, String computed, String rarer, String old) {
    this.usual = usual;
    this.computed = computed;
    this.rarer = rarer;
    this.old = old;
  }

  /** The frame of the pair of columns that a header offers first. */
  public static Frame frameIn(Columns columns) {
    boolean usualPair = L.first(columns, L.usual).isPresent() && B.find(columns).isPresent();
    boolean galactic =
        RA.first(columns, RA.computed, RA.usual).isEmpty()
            && (usualPair || (RA.find(columns).isEmpty() && L.find(columns).isPresent()));
    return galactic ? Frame.GALACTIC : Frame.EQUATORIAL;
  }

  public OptionalInt find(Columns columns) {
    // Astropy saves a SkyCoord called c as c.ra and c.dec.
    String ofSkyCoords =
        IntStream.range(0, columns.count())
            .mapToObj(columns::name)
            .filter(name -> name.matches("\\w+\\." + label()))
            .collect(Collectors.joining(" "));
    return first(columns, computed, usual, rarer, ofSkyCoords, old);
  }

  boolean isCalled(String name) {
    return Stream.of(computed, usual, rarer, old)
            .flatMap(names -> Stream.of(names.split(" ")))
            .anyMatch(name::equals)
        && !name.isEmpty();
  }

  private OptionalInt first(Columns columns, String... choices) {
    for (String names : choices) {
      OptionalInt found = names.isEmpty() ? OptionalInt.empty() : columns.findAny(names, label());
      if (found.isPresent()) {
        return found;
      }
    }
    return OptionalInt.empty();
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
