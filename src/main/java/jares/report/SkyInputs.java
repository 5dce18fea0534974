package jares.report;

import jares.analysis.PooledPosterior;
import jares.base.InputException;
import jares.base.Text;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.config.catalogue.Coverage;
import jares.config.catalogue.ForegroundSettings;
import jares.config.catalogue.MapSource;
import jares.io.AtomicFile;
import jares.io.hdf5.Hdf5Reader;
import jares.plot.ColourScale;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.plot.SkyPlot;
import jares.report.page.Page;
import jares.sky.Frame;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.sky.map.MapFile;
import jares.sky.map.SkyMap;
import jares.survey.CubeNames;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A run's masks and templates, read again and taken at the centres of one set of HEALPix pixels in
 * the box's frame. A map that is gone or has changed is an {@link InputException}.
 */
final class SkyInputs {
  private record ViewedMap(MapSource source, Frame frame) {}

  private final Healpix grid;
  private final Map<ViewedMap, double[]> maps = new HashMap<>();

  SkyInputs(int nside) {
    this.grid = new Healpix(nside, Ordering.RING);
  }

  /** What a catalogue's mask is called, if it has one on the sky. */
  static Optional<String> maskName(CatalogueSettings catalogue) {
    return catalogue.source() instanceof CatalogueSource.OnTheSky galaxies
        ? Optional.of(catalogue.hasRandoms() ? "randoms" : galaxies.coverage().mask().shortName())
        : Optional.empty();
  }

  Healpix grid() {
    return grid;
  }

  /** It is 0 outside the footprint. With randoms, it is their density over the typical one. */
  double[] mask(PooledPosterior posterior, CatalogueSettings catalogue) {
    if (catalogue.hasRandoms()) {
      Healpix stored = CubeNames.SKY_PIXELS;
      try (Hdf5Reader restart = Hdf5Reader.open(posterior.folder().files().restart())) {
        double[] map = restart.doubles(new CubeNames(catalogue.index()).sky(), stored.pixels());
        return IntStream.range(0, grid.pixels())
            .mapToDouble(pixel -> map[stored.pixel(grid.centre(pixel))])
            .toArray();
      }
    }
    Coverage coverage = ((CatalogueSource.OnTheSky) catalogue.source()).coverage();
    return Arrays.stream(read(posterior, catalogue.name() + ".maskdata", coverage.mask()))
        .map(coverage::completeness)
        .toArray();
  }

  double[] template(PooledPosterior posterior, ForegroundSettings template) {
    if (template.cubeKey().isPresent()) {
      throw new InputException("[" + template.name() + "] is a cube, which has no map on the sky");
    }
    return Arrays.stream(read(posterior, template.name() + ".fgmap", template.map()))
        .map(value -> template.scale() * value)
        .toArray();
  }

  Panel plot(PooledPosterior posterior, String title, double[] pixels, String label, Range range) {
    return plot(posterior, title, grid, pixels, new ColourScale(label, Palette.SEQUENTIAL, range));
  }

  static Panel plot(
      PooledPosterior posterior, String title, Healpix grid, double[] pixels, ColourScale scale) {
    Frame frame = posterior.config().system().frame();
    return new SkyPlot(title, frame, direction -> pixels[grid.pixel(direction)], scale);
  }

  /** Writes a map in ring order. Its file's name is a pattern for the catalogue and the moment. */
  static void export(
      Page page,
      PooledPosterior posterior,
      String name,
      CatalogueSettings catalogue,
      String moment,
      double[] pixels) {
    Path file =
        page.attach(
            posterior.file(Text.format(name, catalogue.index(), moment)),
            posterior.own("HEALPix map of the " + moment + " for " + catalogue.name()));
    Healpix ring = new Healpix((int) Math.round(Math.sqrt(pixels.length / 12.0)), Ordering.RING);
    Frame frame = posterior.config().system().frame();
    new MapFile(ring, frame, moment.toUpperCase(Locale.ROOT), pixel -> pixels[pixel])
        .write(file, AtomicFile::publish);
  }

  private double[] read(PooledPosterior posterior, String setting, MapSource source) {
    posterior.folder().requireUnchanged(setting);
    return maps.computeIfAbsent(
        new ViewedMap(source, posterior.config().system().frame()),
        key -> {
          SkyMap map = source.open(key.frame());
          return IntStream.range(0, grid.pixels())
              .mapToDouble(pixel -> map.at(grid.centre(pixel)))
              .toArray();
        });
  }
}
