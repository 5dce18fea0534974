package jares.sky.position;

import jares.base.InputException;
import jares.base.Log;
import jares.io.table.Columns;
import jares.io.text.Heading;
import jares.sky.Equinox;
import jares.sky.Frame;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what a table says of the frame and equinox of its positions. */
final class ColumnFrames {
  private static final Pattern YEAR =
      Pattern.compile("(?<!\\d)(?:(?<![A-Z]{4})[BJ])?(?:18|19|20)\\d\\d(?:\\.\\d+)?(?!\\d)");
  private static final Pattern NOT_EQUATORIAL =
      Pattern.compile("(?i)(^|.*\\s)([GE]|GAL(ACTIC)?|\\w*ECL\\w*|SUPERGAL\\w*)(\\s.*)?");
  private static final Pattern NOT_GALACTIC =
      Pattern.compile("(?i)(^|.*\\s)(E|\\w*ECL\\w*|SUPERGAL\\w*)(\\s.*)?");
  private static final Pattern OF_DATE = Pattern.compile("(?i).*(GAPPT|APPARENT|TETE|CIRS|GCRS).*");
  private static final Pattern OLD_IN_PROSE =
      Pattern.compile(
          "(?i)\\bB19\\d\\d|\\bFK4\\b|equinox\\W{0,3}(of )?19\\d\\d|\\b1950\\.0\\b|\\b(ra|dec?)\\W{0,2}1950");

  private ColumnFrames() {}

  /**
   * Stops if the file puts a column in another frame, unless the column's own name says otherwise.
   */
  static void requireAgreement(Columns columns, int longitude, Frame frame) {
    String words = columns.headings().get(longitude).frame();
    boolean equatorial = frame == Frame.EQUATORIAL;
    if ((equatorial ? NOT_EQUATORIAL : NOT_GALACTIC).matcher(words).matches()
        && !(equatorial ? Coordinate.RA : Coordinate.L).isCalled(columns.name(longitude))) {
      throw new InputException(
          "%s gives the frame of %s as '%s', but it is read as %s. Galactic angles take the roles l and b; convert those of any other frame",
          columns.file(), columns.describe(longitude), words, frame.label());
    }
  }

  /** The user's word, else the file's, else J2000. */
  static Equinox equinox(
      Columns columns, int longitude, int latitude, PositionRules rules, Log log) {
    Optional<Equinox> ofLongitude = of(columns.headings().get(longitude));
    Optional<Equinox> ofLatitude = of(columns.headings().get(latitude));
    Optional<Equinox> stated = ofLongitude.or(() -> ofLatitude);
    if (rules.equinox().isPresent()) {
      Equinox given = rules.equinox().get();
      if (!stated.orElse(given).equals(given)) {
        log.warn(
            "%s says that its positions are at %s, but %s overrules that",
            columns.file(), stated.get().label(), rules.setting("equinox", given.label()));
      }
      return given;
    }
    if (ofLatitude.isPresent() && !stated.equals(ofLatitude)) {
      throw new InputException(
          "%s has %s at %s, but %s at %s; choose a pair with %s",
          columns.file(),
          columns.describe(longitude),
          stated.orElseThrow().label(),
          columns.describe(latitude),
          ofLatitude.get().label(),
          rules.key("columns"));
    }
    String frame = columns.headings().get(longitude).frame();
    if (OF_DATE.matcher(frame).matches()) {
      throw new InputException(
          "%s gives the frame of its positions as '%s', which is that of the day of observation; give its year, as in %s",
          columns.file(), frame, rules.setting("equinox", "J2021.5"));
    }
    return stated.orElseGet(() -> withoutDoubt(columns, rules));
  }

  /** A name such as RA1950 is about that column, while a card may be about others. */
  private static Optional<Equinox> of(Heading heading) {
    return in(heading.name() + " " + heading.unit()).or(() -> in(heading.frame()));
  }

  private static Optional<Equinox> in(String words) {
    String text = words.toUpperCase(Locale.ROOT);
    if (text.contains("ICRS")) {
      return Optional.of(Equinox.J2000);
    }
    Optional<Equinox> dated =
        YEAR.matcher(text).results().findFirst().flatMap(year -> Equinox.parse(year.group()));
    if (text.contains("FK4")) {
      return Optional.of(new Equinox(true, dated.orElse(Equinox.B1950).year()));
    }
    return text.contains("FK5")
        ? Optional.of(new Equinox(false, dated.orElse(Equinox.J2000).year()))
        : dated;
  }

  private static Equinox withoutDoubt(Columns columns, PositionRules rules) {
    String remarks = String.join("\n", columns.remarks());
    Matcher old = OLD_IN_PROSE.matcher(remarks);
    if (old.find() && !remarks.contains("J2000") && !remarks.contains("ICRS")) {
      throw new InputException(
          "%s mentions '%s' above its rows. If its positions are at that equinox, set %s; otherwise J2000",
          columns.file(), old.group(), rules.setting("equinox", "B1950"));
    }
    return Equinox.J2000;
  }
}
