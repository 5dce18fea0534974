package jares.sky;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The date whose mean equator and equinox an equatorial position refers to.
 *
 * @param besselian whether the year is Besselian, and so the system FK4
 */
public record Equinox(boolean besselian, double year) {
  public static final Equinox J2000 = new Equinox(false, 2000);
  public static final Equinox B1950 = new Equinox(true, 1950);

  public static final String EXAMPLES = "a date such as B1950 or J2000";

  private static final Pattern DATE =
      Pattern.compile("(?i)([BJ]?)((?:18|19|20)\\d\\d(?:\\.\\d*)?)");

  /**
   * At B1950 (Explanatory Supplement to the Astronomical Almanac, 1992). They change by 4% a
   * century.
   */
  private static final double[] E_TERMS = {-1.62557e-6, -0.31919e-6, -0.13843e-6};

  /** FITS takes a year without a letter as Besselian before this one. */
  private static final double FIRST_JULIAN_YEAR = 1984;

  /** Reads {@code B1950}, {@code J2000.0} or {@code 1950}. */
  public static Optional<Equinox> parse(String text) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    double year = Double.parseDouble(parts.group(2));
    return Optional.of(
        new Equinox(
            parts.group(1).isEmpty()
                ? year < FIRST_JULIAN_YEAR
                : parts.group(1).equalsIgnoreCase("B"),
            year));
  }

  public String label() {
    return (besselian ? "B" : "J") + BigDecimal.valueOf(year).stripTrailingZeros().toPlainString();
  }

  /** FK4 positions include the aberration that is due to the eccentricity of the Earth's orbit. */
  public Direction withoutAberration(Direction place) {
    if (!besselian) {
      return place;
    }
    double along = 1 + place.x() * E_TERMS[0] + place.y() * E_TERMS[1] + place.z() * E_TERMS[2];
    return new Direction(
        along * place.x() - E_TERMS[0],
        along * place.y() - E_TERMS[1],
        along * place.z() - E_TERMS[2]);
  }

  /** The precession of Lieske et al. (1977), after Fricke's (1982) correction of FK4's equinox. */
  public Rotation toJ2000() {
    double centuries =
        besselian ? ((year - 1900) * 365.242198781 - 36524.68648) / 36525 : (year - 2000) / 100;
    double offset = besselian ? 0.525 + 1.275 * (year - 1950) / 100 : 0;
    double zeta = centuries * (2306.2181 + centuries * (0.30188 + centuries * 0.017998));
    double z = centuries * (2306.2181 + centuries * (1.09468 + centuries * 0.018203));
    double theta = centuries * (2004.3109 - centuries * (0.42665 + centuries * 0.041833));
    return Rotation.aboutZ((z - offset) / 3600)
        .then(Rotation.aboutY(-theta / 3600))
        .then(Rotation.aboutZ(zeta / 3600));
  }
}
