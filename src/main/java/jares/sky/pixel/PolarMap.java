package jares.sky.pixel;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.io.fits.FitsMap;
import jares.io.text.FileKind;
import jares.sky.SkyFunction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The maps of Schlegel, Finkbeiner and Davis (1998): an image about each Galactic pole. */
public record PolarMap(PolarImage named, Optional<PolarImage> twin, String kind)
    implements SkyFunction {
  private static final Pattern POLE_IN_NAME = Pattern.compile("(?is)(.*)([ns])(gp.*?)(\\.gz)?");

  /** Reads an image and its twin. Any image that is not polar is refused. */
  public static PolarMap read(FitsMap unit, Log log) {
    PolarImage named = PolarImage.read(unit, log);
    String kind = Text.format("polar image of %d x %d", named.width(), named.height());
    Optional<Path> other = namesake(unit.file());
    if (other.isEmpty()) {
      String half = named.projection().pole() > 0 ? "northern" : "southern";
      log.warn(
          "%s gives values in the %s Galactic hemisphere alone: no file beside it has its name"
              + " with ngp and sgp swapped",
          unit.file(), half);
      return new PolarMap(named, Optional.empty(), kind + ", " + half + " only");
    }
    FitsMap otherUnit = FitsMap.of(other.get());
    PolarImage twin = PolarImage.read(otherUnit, log);
    if (twin.projection().pole() == named.projection().pole()
        || !otherUnit.cards().text("BUNIT").equals(unit.cards().text("BUNIT"))) {
      throw new InputException(
          "%s and %s are not two halves of one map: they must have opposite poles and the same"
              + " BUNIT; replace or rename one",
          unit.file(), other.get());
    }
    return new PolarMap(named, Optional.of(twin), kind + ", with " + other.get().getFileName());
  }

  /** The other file that is read with this one, if this is a polar image and has one. */
  public static Optional<Path> twinOf(Path file) {
    return namesake(file).filter(other -> isPolar(file));
  }

  /** Of the images' pixels, which include their corners beyond the equator. */
  public ValueCensus census() {
    ValueCensus census = new ValueCensus();
    for (PolarImage image : twin.map(other -> List.of(named, other)).orElse(List.of(named))) {
      image.values().addTo(census, 0, (long) image.width() * image.height());
    }
    return census;
  }

  @Override
  public double at(double x, double y, double z) {
    boolean inNamed = (z >= 0) == (named.projection().pole() > 0);
    return (inNamed ? named : twin.orElse(named)).at(x, y, z);
  }

  private static Optional<Path> namesake(Path file) {
    Matcher name = POLE_IN_NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      return Optional.empty();
    }
    String other = name.group(1) + "snSN".charAt("nsNS".indexOf(name.group(2))) + name.group(3);
    return Stream.of(name.group(4) == null ? "" : name.group(4), "", ".gz")
        .map(ending -> file.resolveSibling(other + ending))
        .filter(Files::exists)
        .findFirst();
  }

  /** A file that cannot be read is reported when its turn comes. */
  private static boolean isPolar(Path file) {
    try {
      if (FileKind.of(file) != FileKind.FITS) {
        return false;
      }
      FitsMap unit = FitsMap.of(file);
      return unit.isImage() && PolarProjection.isStatedBy(unit.cards());
    } catch (InputException e) {
      return false;
    }
  }
}
