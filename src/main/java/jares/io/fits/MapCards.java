package jares.io.fits;

import jares.io.text.NumberSyntax;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;

/** What a map's header says, with keys and values in capitals, whatever type a value has. */
public record MapCards(Map<String, String> values) {
  /** A later header's card replaces an earlier one's. */
  static MapCards of(Header... headers) {
    Map<String, String> values = new HashMap<>();
    for (Header header : headers) {
      for (var cards = header.iterator(); cards.hasNext(); ) {
        HeaderCard card = cards.next();
        if (card.getKey() != null && card.getValue() != null) {
          values.put(capitals(card.getKey()), capitals(card.getValue()));
        }
      }
    }
    // DESI's maps spell it so.
    if (values.containsKey("HPXNSIDE")) {
      values.putIfAbsent("NSIDE", values.get("HPXNSIDE"));
    }
    return new MapCards(values);
  }

  public boolean has(String key) {
    return !text(key).isEmpty();
  }

  /** Empty if the card is absent. */
  public String text(String key) {
    return values.getOrDefault(key, "");
  }

  public OptionalDouble number(String key) {
    return NumberSyntax.parse(text(key));
  }

  public boolean isTrue(String key) {
    return text(key).matches("T|TRUE|1");
  }

  /** A card as messages quote it. */
  public String quote(String key) {
    return key + " = " + (has(key) ? text(key) : "(absent)");
  }

  private static String capitals(String text) {
    return text.strip().toUpperCase(Locale.ROOT);
  }
}
