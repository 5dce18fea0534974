package jares.io.binary;

import jares.io.text.Heading;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The celestial frame in free-form metadata, such as HDF5 attributes. */
public final class StatedFrame {
  /** A note called frame may also be about something else, such as the redshifts. */
  private static final Pattern CELESTIAL =
      Pattern.compile("(?i)(icrs|fk[45]|[bj][12]\\d{3}).*|.*(galactic|ecliptic).*");

  private StatedFrame() {}

  /** Takes the text of the note with each name, which is empty if there is none. */
  public static String in(UnaryOperator<String> notes) {
    String named =
        Stream.of("RADESYS", "RADECSYS").allMatch(card -> notes.apply(card).isEmpty())
            ? Stream.of("frame", "coordsys")
                .map(notes)
                .filter(CELESTIAL.asMatchPredicate())
                .findFirst()
                .orElse("")
            : "";
    return (named + " " + Heading.frameOfCards(notes)).strip();
  }
}
