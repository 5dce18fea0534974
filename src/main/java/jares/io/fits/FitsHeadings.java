package jares.io.fits;

import jares.io.text.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;

/** What the headers of a FITS file say of a table's columns. */
final class FitsHeadings {

  private FitsHeadings() {}

  /** A column's frame is stated for itself, for its table, or for the whole file. */
  static List<Heading> of(Header table, Header primary, int count) {
    SkyCoordCards astropy = SkyCoordCards.of(table);
    List<Heading> headings = new ArrayList<>();
    for (int n = 1; n <= count; n++) {
      String name = card(table, "TTYPE" + n);
      headings.add(
          new Heading(
                  name,
                  card(table, "TUNIT" + n),
                  (card(table, "RADE" + n) + " " + card(table, "EQUI" + n)).strip())
              .or(card(table, "TCUNI" + n), astropy.frameOf(name))
              .or(
                  "",
                  Heading.frameInProse(
                      card(table, "TCOMM" + n) + " " + comment(table, "TTYPE" + n)))
              .or("", Heading.frameOfCards(key -> card(table, key)))
              .or("", Heading.frameOfCards(key -> card(primary, key))));
    }
    return headings;
  }

  /** The text of a card of any type; empty if it is absent. */
  static String card(Header header, String key) {
    HeaderCard card = header.getCard(key);
    return card == null || card.getValue() == null ? "" : card.getValue().strip();
  }

  private static String comment(Header header, String key) {
    HeaderCard card = header.getCard(key);
    return card == null ? "" : Objects.requireNonNullElse(card.getComment(), "");
  }
}
