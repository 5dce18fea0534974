package jares.sky.map;

import jares.base.InputException;
import jares.base.Log;
import jares.io.fits.MapCards;
import jares.sky.Frame;
import jares.sky.Ordering;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frame and the ordering among the many cards that programs state them in. Cards that
 * cannot be followed are an error, unless the user has said what holds.
 */
record HeaderConventions(Path file, MapCards cards, SkySpec user, Log log) {
  static final String FRAME_KEYS = "mask_frame (for a mask), frame (for a template) or --frame";
  static final String ORDERING_KEYS =
      "mask_ordering (for a mask), ordering (for a template) or --ordering";

  private static final List<String> FRAME_CARDS =
      List.of("COORDSYS", "COORD", "COORDS", "COORDTYP", "COORDFRM", "SKYCOORD", "CSYS", "FRAME");
  private static final List<String> ORDERING_CARDS =
      List.of("ORDERING", "ORDER", "PIXORDER", "HPXORDER", "SCHEME");
  private static final List<String> NEST_FLAGS = List.of("NEST", "NESTED", "HPXNEST", "ISNEST");

  /** Null if none is stated. */
  @Nullable Frame frame() {
    Map<Frame, String> stated = new EnumMap<>(Frame.class);
    for (String key : FRAME_CARDS) {
      Frame frame = frameCalled(cards.text(key));
      if (frame != null) {
        stated.put(frame, cards.quote(key));
      } else if (!cards.text(key).matches("|UNKNOWN|NONE") && user.frame() == null) {
        String problem =
            file + " has " + key + " = '" + cards.text(key) + "', which is no known frame";
        if (key.equals("COORDSYS") || (key.equals("COORD") && stated.isEmpty())) {
          throw new InputException(problem + "; set " + FRAME_KEYS);
        } else if (stated.isEmpty()) {
          log.warn(problem + ", and is ignored; set " + FRAME_KEYS + " to be sure");
        }
      }
    }
    // Galactic maps often carry a RADESYS too, so it counts only where nothing else is said.
    if (stated.isEmpty() && system().matches("ICRS|FK5")) {
      return Frame.EQUATORIAL;
    }
    return only(stated, user.frame() != null, FRAME_KEYS);
  }

  /** Null if none is stated. {@code inName} is what the column of pixel numbers says, if any. */
  @Nullable Ordering ordering(String inName) {
    Map<Ordering, String> stated = new EnumMap<>(Ordering.class);
    for (String key : ORDERING_CARDS) {
      if (cards.text(key).matches("RING|NEST(ED)?")) {
        stated.put(
            cards.text(key).equals("RING") ? Ordering.RING : Ordering.NESTED, cards.quote(key));
      }
    }
    for (String key : NEST_FLAGS) {
      if (cards.text(key).matches("T|TRUE|1|F|FALSE|0")) {
        stated.put(cards.isTrue(key) ? Ordering.NESTED : Ordering.RING, cards.quote(key));
      }
    }
    if (!inName.isEmpty()) {
      stated.put(Ordering.valueOf(inName), "a column of " + inName + " pixel numbers");
    }
    return only(stated, user.ordering() != null, ORDERING_KEYS);
  }

  /** Galactic coordinates have no equinox; the others must be of J2000. */
  void checkEquinox(Frame frame) {
    String other = otherEquinox();
    if (frame == Frame.GALACTIC || other.isEmpty()) {
      return;
    }
    String problem = file + " has " + other + ", but only J2000 is supported";
    if (user.frame() == null) {
      throw new InputException(
          problem + "; rotate the map to J2000, or if the card is wrong set " + FRAME_KEYS);
    }
    log.warn(problem + "; it is read as J2000, since its frame is set");
  }

  private String otherEquinox() {
    if (system().matches("FK4.*|GAPPT")) {
      return cards.quote(cards.has("RADESYS") ? "RADESYS" : "RADECSYS");
    }
    String key = cards.has("EQUINOX") ? "EQUINOX" : "EPOCH";
    String digits = cards.text(key).replaceFirst("^[BJ]", "");
    double year = new MapCards(Map.of(key, digits)).number(key).orElse(0);
    // A later year in EPOCH, or beside ICRS, is the date of the observations.
    boolean date = year > 1975 && (key.equals("EPOCH") || system().equals("ICRS"));
    return year == 0 || year == 2000 || date ? "" : cards.quote(key);
  }

  private String system() {
    return cards.text(cards.has("RADESYS") ? "RADESYS" : "RADECSYS");
  }

  private <T> @Nullable T only(Map<T, String> stated, boolean set, String keys) {
    if (stated.size() > 1 && !set) {
      throw new InputException(
          file
              + " contradicts itself, with "
              + String.join(" and ", stated.values())
              + "; set "
              + keys);
    }
    return stated.size() == 1 ? stated.keySet().iterator().next() : null;
  }

  private static @Nullable Frame frameCalled(String word) {
    return switch (word) {
      case "C", "Q", "CEL", "CELESTIAL", "EQ", "EQU", "EQUATORIAL", "ICRS", "FK5", "J2000" ->
          Frame.EQUATORIAL;
      case "G", "GAL", "GALACTIC" -> Frame.GALACTIC;
      case "E", "ECL", "ECLIPTIC" -> Frame.ECLIPTIC;
      default -> null;
    };
  }
}
