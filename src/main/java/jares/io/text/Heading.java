package jares.io.text;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a table says of a column. Each part is empty where it says nothing.
 *
 * @param frame the celestial frame and equinox in the file's own words, such as {@code FK4 1950}
 */
public record Heading(String name, String unit, String frame) {
  public static final Heading NONE = new Heading("", "");

  /** An array of three numbers in each row also gives three columns, whose names end so. */
  public static final List<String> COMPONENTS = List.of(".x", ".y", ".z");

  private static final Pattern WITH_UNIT = Pattern.compile("([^\\[(]+)[\\[(](.*)[\\])]");
  private static final Pattern EQUINOX =
      Pattern.compile(
          "(?i)(?:equinox|\\beq)\\W{0,3}([BJ]?[12]\\d{3}(?:\\.\\d+)?)|\\b([BJ][12]\\d{3}(?:\\.\\d+)?)\\b|\\((1[89]\\d[05]|2000)(?:\\.0?)?\\)");
  private static final Pattern EPOCH = Pattern.compile("(?i)\\bep(och)?\\W{0,3}[BJ]?[12]\\d{3}");

  public Heading(String name, String unit) {
    this(name, unit, "");
  }

  /** Reads {@code RA [deg]} and {@code RA (deg)} as a name and a unit. */
  public static Heading of(String cell) {
    Matcher parts = WITH_UNIT.matcher(cell);
    return parts.matches()
        ? new Heading(parts.group(1).strip(), parts.group(2).strip())
        : new Heading(cell, "");
  }

  /** The frame that the FITS keywords state, given the text of each, which may be empty. */
  public static String frameOfCards(UnaryOperator<String> card) {
    String system =
        Stream.of("RADESYS", "RADECSYS", "COORDSYS")
            .map(card)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    String equinox = card.apply("EQUINOX");
    // EPOCH once meant the equinox, but is as often the date of the observations.
    if (equinox.isEmpty() && card.apply("EPOCH").matches("B?19[05]0(\\.0*)?")) {
      equinox = card.apply("EPOCH");
    }
    return (system + " " + equinox).strip();
  }

  /**
   * The frame that a column's description names, as in "Right ascension (B1950)". It is empty if
   * several are named. An epoch dates the proper motion, and is no equinox.
   */
  public static String frameInProse(String description) {
    String text = EPOCH.matcher(description).replaceAll("");
    if (text.contains("ICRS")) {
      return "ICRS";
    }
    List<String> named =
        EQUINOX
            .matcher(text)
            .results()
            .map(found -> found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3))
            .toList();
    long years =
        named.stream().map(year -> year.replaceAll("(?i)^[BJ]|\\.0*$", "")).distinct().count();
    return years == 1 ? named.get(0) : years == 0 && text.contains("FK4") ? "FK4" : "";
  }

  /** This heading, with the unit and the frame that it lacks taken from another account. */
  public Heading or(String otherUnit, String otherFrame) {
    return new Heading(
        name, unit.isEmpty() ? otherUnit : unit, frame.isEmpty() ? otherFrame : frame);
  }
}
