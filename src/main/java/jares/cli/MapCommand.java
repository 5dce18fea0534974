package jares.cli;

import jares.base.InputException;
import jares.base.Log;
import jares.cli.console.ConsoleLog;
import jares.sky.Equinox;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapStatistics;
import jares.sky.map.Resampler;
import jares.sky.map.SkyDescription;
import jares.sky.map.SkyFactor;
import jares.sky.map.SkyMap;
import jares.sky.map.SkySpec;
import jares.sky.map.StarCounts;
import jares.sky.map.StarPositions;
import jares.sky.position.AngleUnit;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jares map}: describes sky maps, and makes HEALPix ones. */
@Command(
    name = "map",
    description = "Describe a sky map, or make a HEALPix one from polygons, stars or another map.",
    subcommands = {MapCommand.Info.class, MapCommand.Convert.class, MapCommand.Stars.class})
final class MapCommand {
  private static final String ANY_MAP =
      "HEALPix FITS or text (MAP[COLUMN] picks a column), HealSparse, a MOC, a polar dust map,"
          + " MANGLE polygons, a shape, or a product such as 'window.ply * !stars.ply'.";

  private MapCommand() {}

  @Command(name = "info", description = "Print how a map is read, its range and its area.")
  static final class Info implements Runnable {
    @Parameters(paramLabel = "MAP", description = ANY_MAP)
    String map = "";

    @Mixin MapInput input = new MapInput();

    @Override
    public void run() {
      Log log = new ConsoleLog(false);
      MapStatistics.print(input.open(map, log), log);
    }
  }

  @Command(
      name = "convert",
      aliases = {"mangle", "rotate", "regrade"},
      description = "Average any map over HEALPix pixels of any nside, frame and ordering.")
  static final class Convert implements Runnable {
    @Parameters(index = "0", paramLabel = "MAP", description = ANY_MAP)
    String map = "";

    @Mixin MapInput input = new MapInput();
    @Mixin MapOutput output = new MapOutput();

    @Option(names = "--sum", description = "The map holds counts: keep their total.")
    boolean sum;

    @Option(
        names = "--missing-as-zero",
        description = "The map is a mask: count what has no value as 0, which keeps its area.")
    boolean missingAsZero;

    @Option(
        names = "--missing-ignored",
        description = "The map is a template: average each pixel over the part that has a value.")
    boolean missingIgnored;

    @Override
    public void run() {
      output.refuseToOverwrite();
      if (Stream.of(sum, missingAsZero, missingIgnored).filter(given -> given).count() > 1) {
        throw new InputException(
            "give only one of --sum for counts, --missing-as-zero for a mask and --missing-ignored for a template");
      }
      SkyMap source = input.open(map, output.log());
      SkyDescription description = source.description();
      Frame own = description.frame().value();
      Frame frame = Objects.requireNonNullElse(output.frame, own);
      // The new file states its frame, and a guess must not turn into a statement.
      description
          .partWithoutFrame()
          .ifPresent(
              part -> {
                throw new InputException(
                    part.source()
                        + " does not state its frame; give --frame equatorial, galactic or ecliptic");
              });
      Healpix grid = output.grid(description.nside());
      Resampler resampler = new Resampler(source.viewedIn(frame), grid, output.subsamples);
      IntToDoubleFunction values =
          sum
              ? resampler.sums()
              : missingAsZero
                  ? resampler.meansWithZeros()
                  : missingIgnored ? resampler.means() : resampler.meansOfWholePixels();
      output.write(grid, frame, "VALUE", values);
    }
  }

  @Command(name = "stars", description = "Count stars in HEALPix pixels or in MANGLE polygons.")
  static final class Stars implements Runnable {
    @Parameters(index = "0", paramLabel = "STARS", description = "A FITS, HDF5 or text table.")
    Path table = Path.of("");

    @Mixin MapOutput output = new MapOutput();

    @Option(
        names = "--polygons",
        paramLabel = "FILE",
        description = "Write each polygon's stars per square degree, not each pixel's count.")
    @Nullable String polygons;

    @Option(
        names = "--frame",
        paramLabel = "FRAME",
        description = "Frame of the polygons (default: equatorial).")
    @Nullable Frame frame;

    @Option(
        names = "--columns",
        paramLabel = "LIST",
        description = "ra=NAME,dec=NAME or l=NAME,b=NAME; or positions.")
    String columns = "";

    @Option(
        names = "--angle-unit",
        paramLabel = "UNIT",
        description = "deg or rad (default: the header's, or deg).")
    @Nullable AngleUnit unit;

    @Option(
        names = "--equinox",
        paramLabel = "DATE",
        description = "Of RA and Dec, such as B1950. By default the table's, or else J2000.")
    @Nullable String equinox;

    @Option(
        names = "--select",
        paramLabel = "CONDITIONS",
        description = "Row conditions, as in 'i > 17.5, i < 19.9'.")
    String select = "";

    @Option(
        names = "--key",
        paramLabel = "NAME",
        description = "The HDF5 dataset or FITS extension.")
    @Nullable String key;

    @Override
    public void run() {
      output.refuseToOverwrite();
      Log log = output.log();
      Healpix grid = output.grid(0);
      Frame target = Objects.requireNonNullElse(output.frame, Frame.EQUATORIAL);
      StarPositions stars =
          new StarPositions(
              table,
              key,
              columns,
              unit,
              equinox == null
                  ? null
                  : Equinox.parse(equinox)
                      .orElseThrow(
                          () ->
                              new InputException(
                                  "--equinox is '" + equinox + "'; write " + Equinox.EXAMPLES)),
              select);
      if (polygons == null) {
        if (frame != null) {
          throw new InputException("--frame is that of --polygons; the new map's is --to-frame");
        }
        output.write(grid, target, "STARS", StarCounts.inPixels(stars, grid, target, log));
        return;
      }
      SkyMap mask = open(new SkySpec(polygons, frame, null), log).viewedIn(target);
      IntToDoubleFunction density =
          new Resampler(StarCounts.perPolygon(stars, mask, log), grid, output.subsamples).means();
      // Not UNSEEN: a sliver of the footprint may lie in a pixel whose points all miss it.
      output.write(grid, target, "STARS_PER_DEG2", pixel -> orZero(density.applyAsDouble(pixel)));
    }

    private static double orZero(double value) {
      return Double.isNaN(value) ? 0 : value;
    }
  }

  /** What a map's file may fail to say. */
  static final class MapInput {
    @Option(
        names = "--frame",
        paramLabel = "FRAME",
        description = "Frame of MAP: equatorial, galactic or ecliptic.")
    @Nullable Frame frame;

    @Option(
        names = "--ordering",
        paramLabel = "ORDERING",
        description = "Ordering of MAP: ring or nested.")
    @Nullable Ordering ordering;

    SkyMap open(String map, Log log) {
      return MapCommand.open(new SkySpec(map, frame, ordering), log);
    }
  }

  private static SkyMap open(SkySpec spec, Log log) {
    SkyMap map = SkyMap.open(spec, SkyFactor.parse(spec.text(), Path::of), Frame.EQUATORIAL, log);
    SkyDescription description = map.description();
    log.write(
        description.overrulesHeader() ? Log.Level.WARNING : Log.Level.INFO,
        description.source() + ": " + description.summary());
    return map;
  }
}
