package jares.io.fits;

import jares.io.table.AstropyHeader;
import jares.io.text.NumberSyntax;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nom.tam.fits.Header;

/**
 * The frames of astropy's SkyCoord columns, which it saves as YAML in COMMENT cards. The cards come
 * without their indentation, so they are searched rather than parsed.
 *
 * @param yaml without its spaces
 */
record SkyCoordCards(String yaml) {
  private static final Pattern START =
      Pattern.compile("__class__:astropy\\.coordinates\\.sky_coordinate\\.SkyCoord");
  private static final Pattern FRAME = Pattern.compile("(?m)^frame:(\\w+)");
  private static final Pattern EQUINOX = Pattern.compile("equinox:(?:\\*(id\\d+))?");
  private static final Pattern DATE = Pattern.compile("jd1:([-+.e\\d]+),jd2:([-+.e\\d]+)");

  static SkyCoordCards of(Header header) {
    StringBuilder text = new StringBuilder();
    header
        .iterator()
        .forEachRemaining(
            card -> {
              if (card.getKey().equals("COMMENT") && card.getComment() != null) {
                text.append(card.getComment()).append('\n');
              }
            });
    return new SkyCoordCards(text.toString().replace("\\\n", "").replace(" ", ""));
  }

  /** For instance {@code fk4 1950.0}; empty if the column is no part of a SkyCoord. */
  String frameOf(String column) {
    String own =
        START
            .splitAsStream(yaml)
            .skip(1)
            .filter(part -> part.contains("{name:" + column.replace(" ", "") + "}"))
            .findFirst()
            .orElse("");
    Matcher frame = FRAME.matcher(own);
    if (!frame.find()) {
      return "";
    }
    Matcher equinox = EQUINOX.matcher(own);
    if (!equinox.find()) {
      return frame.group(1);
    }
    // YAML writes a date that was met before as a reference to it.
    String from =
        equinox.group(1) == null
            ? own.substring(equinox.end())
            : yaml.substring(Math.max(0, yaml.indexOf("&" + equinox.group(1))));
    Matcher date = DATE.matcher(from.replace("\n", ""));
    return AstropyHeader.frameAt(
        frame.group(1),
        date.find()
            ? NumberSyntax.parseOrNaN(date.group(1)) + NumberSyntax.parseOrNaN(date.group(2))
            : Double.NaN);
  }
}
