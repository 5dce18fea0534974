package jares.sky.map;

import jares.base.InputException;
import jares.io.fits.HealpixFitsReader;
import jares.io.text.FileKind;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.shape.MangleReader;
import jares.sky.shape.PolygonMask;
import jares.sky.shape.Shapes;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells the kinds of map apart by content, and settles each one's frame and ordering. */
record SkyMapReader(SkySpec spec, Frame view) {
  SkyMap read(Function<String, Path> locate) {
    if (spec.fileName().isEmpty()) {
      Convention<Frame> frame =
          Shapes.takesFrame(spec.text())
              ? frame(null)
              : new Convention<>(Frame.GALACTIC, Convention.Origin.DEFINITION, null);
      return new SkyMap(
          Shapes.parse(spec.text(), frame.value()),
          new SkyDescription(spec.text(), Shapes.KIND, frame, null, 0, 0),
          view);
    }
    Path file = locate.apply(spec.fileName().get());
    FileKind kind = FileKind.of(file);
    try {
      return switch (kind) {
        case FITS -> fits(file);
        case TEXT -> MangleReader.recognises(file) ? mangle(file) : text(file);
        default ->
            throw new InputException(
                file
                    + " is "
                    + kind.description()
                    + "; a sky map is HEALPix FITS, a text column of pixels or MANGLE polygons");
      };
    } catch (OutOfMemoryError e) {
      throw new InputException(
          file + " does not fit in memory; give Java more, or lower its nside with `jares map`", e);
    }
  }

  private SkyMap fits(Path file) {
    try (HealpixFitsReader reader = HealpixFitsReader.open(file, spec.column())) {
      Convention<Frame> frame = frame(headerFrame(file, reader.coordinateSystem()));
      Convention<Ordering> ordering = ordering(file, headerOrdering(reader.ordering()));
      Healpix grid = grid(file, reader.nside(), ordering.value());
      PixelValues values = new PixelValues();
      reader.read(
          (pixel, value) -> {
            if (reader.isExplicit() && !Float.isNaN(values.get(pixel))) {
              throw new InputException(file + " lists pixel " + pixel + " twice");
            }
            values.set(pixel, value, file);
          });
      String kind = "HEALPix FITS, column " + reader.columnName();
      return pixels(file, kind, new PixelMap(grid, values), frame, ordering);
    }
  }

  private SkyMap text(Path file) {
    TextMap text = TextMap.read(file, spec.column());
    Convention<Ordering> ordering = ordering(file, null);
    PixelMap map = new PixelMap(grid(file, text.nside(), ordering.value()), text.values());
    return pixels(file, "HEALPix text", map, frame(null), ordering);
  }

  private SkyMap mangle(Path file) {
    if (spec.column().isPresent()) {
      throw new InputException(file + " holds MANGLE polygons, which have no columns to pick");
    }
    PolygonMask mask = new PolygonMask(MangleReader.read(file));
    int count = mask.polygons().size();
    double scale = Math.sqrt(mask.statedArea(polygon -> 1) / count);
    String kind = "MANGLE, " + count + (count == 1 ? " polygon" : " polygons");
    return new SkyMap(
        mask, new SkyDescription(file.toString(), kind, frame(null), null, 0, scale), view);
  }

  private SkyMap pixels(
      Path file,
      String kind,
      PixelMap map,
      Convention<Frame> frame,
      Convention<Ordering> ordering) {
    int nside = map.grid().nside();
    double scale = Math.sqrt(map.grid().pixelArea());
    String fullKind = kind + ", nside " + nside;
    return new SkyMap(
        map, new SkyDescription(file.toString(), fullKind, frame, ordering, nside, scale), view);
  }

  private static Healpix grid(Path file, int nside, Ordering ordering) {
    try {
      return new Healpix(nside, ordering);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private Convention<Frame> frame(@Nullable Frame header) {
    Convention<Frame> stated = Convention.choose(spec.frame(), header);
    return stated == null ? new Convention<>(view, Convention.Origin.ASSUMED, null) : stated;
  }

  private Convention<Ordering> ordering(Path file, @Nullable Ordering header) {
    Convention<Ordering> stated = Convention.choose(spec.ordering(), header);
    if (stated == null) {
      throw new InputException(
          file
              + " does not say whether its ordering is RING or NESTED; set mask_ordering (for a"
              + " mask), ordering (for a template) or --ordering");
    }
    return stated;
  }

  private @Nullable Frame headerFrame(Path file, String word) {
    return switch (word.toUpperCase(Locale.ROOT)) {
      case "C", "Q", "CEL", "CELESTIAL", "EQ", "EQU", "EQUATORIAL", "ICRS", "FK5", "J2000" ->
          Frame.EQUATORIAL;
      case "G", "GAL", "GALACTIC" -> Frame.GALACTIC;
      case "E", "ECL", "ECLIPTIC" -> Frame.ECLIPTIC;
      case "", "UNKNOWN", "NONE" -> null;
      default -> {
        if (spec.frame() == null) {
          throw new InputException(
              file
                  + " has COORDSYS = '"
                  + word
                  + "', which is no known frame; set mask_frame (for a mask), frame (for a"
                  + " template) or --frame");
        }
        yield null;
      }
    };
  }

  private static @Nullable Ordering headerOrdering(String word) {
    return switch (word.toUpperCase(Locale.ROOT)) {
      case "RING" -> Ordering.RING;
      case "NEST", "NESTED" -> Ordering.NESTED;
      default -> null;
    };
  }
}
