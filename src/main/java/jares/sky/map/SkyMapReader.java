package jares.sky.map;

import jares.base.InputException;
import jares.base.Log;
import jares.io.fits.FitsColumns;
import jares.io.fits.FitsMap;
import jares.io.fits.MapCards;
import jares.io.text.FileKind;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.SkyFunction;
import jares.sky.map.Convention.Origin;
import jares.sky.pixel.HealSparseFile;
import jares.sky.pixel.MocFile;
import jares.sky.pixel.NestedPixels;
import jares.sky.pixel.PixelMap;
import jares.sky.pixel.PixelTable;
import jares.sky.pixel.PolarMap;
import jares.sky.pixel.TableChoice;
import jares.sky.shape.MangleReader;
import jares.sky.shape.PolygonMask;
import jares.sky.shape.Shapes;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells the kinds of map apart by content, and settles each one's frame and ordering.
 *
 * @param alone whether the factor is the whole map, whose header the user may then overrule
 */
record SkyMapReader(SkyFactor factor, SkySpec user, boolean alone, Frame view, Log log) {
  SkyMap read() {
    if (factor.file().isEmpty()) {
      Convention<Frame> frame =
          Shapes.takesFrame(factor.text())
              ? frame(null)
              : new Convention<>(Frame.GALACTIC, Origin.DEFINITION, null);
      return unpixelled(
          factor.text(), Shapes.KIND, Shapes.parse(factor.text(), frame.value()), frame);
    }
    Path file = factor.file().get();
    FileKind kind = FileKind.of(file);
    try {
      SkyMap map =
          switch (kind) {
            case FITS -> fits(FitsMap.of(file));
            case TEXT -> text(file);
            default ->
                throw new InputException(
                    file
                        + " is "
                        + kind.description()
                        + "; a sky map is FITS, a text column of pixels or MANGLE polygons");
          };
      MapStatistics.census(map.function())
          .ifPresent(values -> new ValueAudit(file, values, log).run(factor.veto()));
      return map;
    } catch (OutOfMemoryError e) {
      throw new InputException(
          file + " does not fit in memory; give Java more, or lower its nside with `jares map`", e);
    }
  }

  private SkyMap fits(FitsMap unit) {
    Path file = unit.file();
    if (unit.isHealSparse()) {
      Convention<Frame> frame = usuallyEquatorial(file, unit.cards());
      HealSparseFile.SparseContent content = HealSparseFile.read(unit, factor.column(), log);
      return nested(file, "HealSparse, " + content.kind(), content.map(), frame);
    }
    if (unit.isImage()) {
      PolarMap polar = PolarMap.read(unit, log);
      refuseColumn(file, "an image", factor.column());
      return unpixelled(file.toString(), polar.kind(), polar, frame(Frame.GALACTIC));
    }
    TableChoice choice = TableChoice.of(unit, factor.column());
    PixelTable.refuseOtherTables(choice.unit(), choice.column().isPresent());
    FitsColumns table = new FitsColumns(choice.unit());
    if (MocFile.recognises(table)) {
      NestedPixels cells = MocFile.read(table, log);
      refuseColumn(file, "a MOC", choice.column());
      return nested(file, "MOC" + choice.remark(), cells, usuallyEquatorial(file, table.cards()));
    }
    PixelTable pixels = PixelTable.ofFits(table, choice.column(), log);
    return healpix(file, "HEALPix FITS" + choice.remark() + ", " + pixels.column(), pixels);
  }

  private SkyMap text(Path file) {
    if (MangleReader.recognises(file)) {
      return mangle(file);
    }
    MocFile.refuseText(file);
    return healpix(file, "HEALPix text", PixelTable.ofText(file, factor.column(), log));
  }

  private SkyMap healpix(Path file, String kind, PixelTable table) {
    HeaderConventions header = new HeaderConventions(file, table.cards(), user, log);
    Convention<Frame> frame = frame(header.frame());
    header.checkEquinox(frame.value());
    Convention<Ordering> ordering =
        choose(user.ordering(), header.ordering(table.orderingInName()));
    PixelTable.Pixels pixels = table.read();
    if (ordering == null) {
      throw new InputException(
          file
              + " does not say whether its ordering is RING or NESTED; set "
              + HeaderConventions.ORDERING_KEYS);
    }
    Healpix grid;
    try {
      grid = new Healpix(pixels.nside(), ordering.value());
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
    PixelMap stored = new PixelMap(grid, pixels.values());
    return pixelled(
        file,
        kind,
        factor.veto() ? stored : ValueAudit.withoutPlaceholders(file, stored, log),
        grid.nside(),
        frame,
        ordering);
  }

  private SkyMap nested(Path file, String kind, NestedPixels cells, Convention<Frame> frame) {
    if (alone && user.ordering() == Ordering.RING) {
      log.warn(file + " is NESTED by its format, so the ordering RING that is set is ignored");
    }
    Convention<Ordering> ordering = new Convention<>(Ordering.NESTED, Origin.DEFINITION, null);
    return pixelled(file, kind, cells, cells.grid().nside(), frame, ordering);
  }

  private SkyMap mangle(Path file) {
    PolygonMask mask = new PolygonMask(MangleReader.read(file, log));
    PolygonReading reading = PolygonReading.of(file, mask, factor, log);
    int count = mask.polygons().size();
    String kind = "MANGLE, " + count + (count == 1 ? " polygon" : " polygons") + reading.remark();
    return unpixelled(file.toString(), kind, reading.function(mask), frame(null));
  }

  private SkyMap unpixelled(
      String source, String kind, SkyFunction function, Convention<Frame> frame) {
    return new SkyMap(function, new SkyDescription(source, kind, frame, null, 0, List.of()), view);
  }

  private SkyMap pixelled(
      Path file,
      String kind,
      SkyFunction function,
      int nside,
      Convention<Frame> frame,
      Convention<Ordering> ordering) {
    SkyDescription description =
        new SkyDescription(
            file.toString(), kind + ", nside " + nside, frame, ordering, nside, List.of());
    return new SkyMap(function, description, view);
  }

  private static void refuseColumn(Path file, String kind, Optional<String> column) {
    if (column.isPresent()) {
      throw new InputException(
          "%s is %s, with no columns to pick; leave out [%s]", file, kind, column.get());
    }
  }

  private Convention<Frame> frame(@Nullable Frame header) {
    Convention<Frame> stated = choose(user.frame(), header);
    return stated == null ? new Convention<>(view, Origin.ASSUMED, null) : stated;
  }

  private Convention<Frame> usuallyEquatorial(Path file, MapCards cards) {
    HeaderConventions header = new HeaderConventions(file, cards, user, log);
    Convention<Frame> stated = choose(user.frame(), header.frame());
    Convention<Frame> frame =
        stated == null ? new Convention<>(Frame.EQUATORIAL, Origin.CUSTOM, null) : stated;
    header.checkEquinox(frame.value());
    return frame;
  }

  /** One key serves all factors of a product, so there it only fills in what a header omits. */
  private <T extends Enum<T>> @Nullable Convention<T> choose(@Nullable T set, @Nullable T header) {
    return Convention.choose(alone || header == null ? set : null, header);
  }
}
