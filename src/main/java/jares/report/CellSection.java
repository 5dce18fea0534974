package jares.report;

import jares.analysis.CellAmplitudes;
import jares.analysis.PooledPosterior;
import jares.base.Vectors;
import jares.config.catalogue.CatalogueSettings;
import jares.model.cells.Partition;
import jares.plot.ColourScale;
import jares.plot.Palette;
import jares.plot.Panel;
import jares.plot.Range;
import jares.plot.XyPlot;
import jares.report.page.Page;
import jares.report.page.Page.PanelGrid;
import jares.report.page.ResultTable;
import jares.sky.Healpix;
import jares.sky.Ordering;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** The amplitudes of the patches and shells: a picture of the foregrounds that have no template. */
final class CellSection {
  /** For one catalogue. The regions count from the largest, and the table has all. */
  private static final int MOST_PROFILES = 6;

  private final Page page;
  private final PooledPosterior posterior;
  private final List<Panel> maps = new ArrayList<>();
  private final List<Panel> profiles = new ArrayList<>();

  private CellSection(Page page, PooledPosterior posterior) {
    this.page = page;
    this.posterior = posterior;
  }

  static void addTo(Page page, List<PooledPosterior> posteriors) {
    List<PooledPosterior> withCells =
        posteriors.stream().filter(own -> own.config().hasCells()).toList();
    if (!withCells.isEmpty()) {
      page.heading("Sky patches and radial shells");
    }
    withCells.forEach(posterior -> new CellSection(page, posterior).add());
  }

  private void add() {
    for (Partition partition : Partition.of(posterior.config(), posterior.folder()::readRegions)) {
      Optional<CellAmplitudes> found = CellAmplitudes.of(posterior, partition);
      if (found.isEmpty()) {
        page.note(
            posterior.own(
                partition.name()
                    + " is not drawn: the chain has no checkpoint after its burn-in yet."));
      } else if (partition instanceof Partition.Patches patches) {
        addMaps(patches, found.get());
      } else if (partition instanceof Partition.Shells shells) {
        addProfiles(shells, found.get());
      }
    }
    page.figure(
        posterior.file("patches"),
        PanelGrid.SKIES,
        maps,
        posterior.own(
            "Each patch's excess of galaxies over the catalogue's mean density, after any templates. The error includes the structure that the field could have there. Grey is not observed."));
    page.figure(
        posterior.file("shells"),
        PanelGrid.PLOTS,
        profiles,
        posterior.own("The same excess in each shell, with 1 and 2 sd."));
  }

  private void addMaps(Partition.Patches patches, CellAmplitudes found) {
    Range means = bulk(found.mean(), found).aroundZero();
    Range sds = bulk(found.sd(), found);
    addMap(
        patches, found, "mean", found.mean(), new ColourScale("excess", Palette.DIVERGING, means));
    addMap(
        patches,
        found,
        "sd",
        found.sd(),
        new ColourScale("sd of the excess", Palette.SEQUENTIAL, sds));
  }

  /** A sliver of a patch shows little but its prior, and must not set the colours. */
  private static Range bulk(double[] values, CellAmplitudes found) {
    double usual = Quantile.withDefaults().evaluate(found.variance().clone(), 0.5);
    return Range.of(
        IntStream.range(0, values.length)
            .filter(i -> found.variance()[i] <= 9 * usual)
            .mapToDouble(i -> values[i])
            .toArray());
  }

  private void addMap(
      Partition.Patches patches,
      CellAmplitudes found,
      String moment,
      double[] values,
      ColourScale scale) {
    Healpix ring = new Healpix(patches.grid().nside(), Ordering.RING);
    double[] pixels = Vectors.filled(ring.pixels(), Double.NaN);
    for (int i = 0; i < values.length; i++) {
      pixels[ring.pixel(patches.grid().centre(found.cells()[i]))] = values[i];
    }
    CatalogueSettings catalogue = posterior.config().catalogues().get(patches.catalogue());
    maps.add(SkyInputs.plot(posterior, catalogue.name() + ": " + moment, ring, pixels, scale));
    SkyInputs.export(page, posterior, "patches_%d_%s.fits", catalogue, moment, pixels);
  }

  private void addProfiles(Partition.Shells shells, CellAmplitudes found) {
    String catalogue = posterior.config().catalogues().get(shells.catalogue()).name();
    double[] sd = found.sd();
    for (int region = 0; region < Math.min(MOST_PROFILES, shells.regionCount()); region++) {
      profiles.add(
          profile(
              shells.regionCount() > 1 ? catalogue + ", region " + region : catalogue,
              shells,
              region,
              found));
    }
    ResultTable table = new ResultTable("shell", "from", "to", "mean", "sd", "region");
    for (int i = 0; i < sd.length; i++) {
      int shell = shells.shellOf(found.cells()[i]);
      table.add(
          shell,
          shell * shells.width(),
          (shell + 1) * shells.width(),
          found.mean()[i],
          sd[i],
          shells.regionOf(found.cells()[i]));
    }
    page.export(
        posterior.file("shells_" + shells.catalogue()),
        table,
        posterior.own("the shells of " + catalogue + ", with distances in Mpc/h"));
  }

  private static XyPlot profile(
      String title, Partition.Shells shells, int region, CellAmplitudes found) {
    int[] cells = found.cells();
    int[] own =
        IntStream.range(0, cells.length).filter(i -> shells.regionOf(cells[i]) == region).toArray();
    double[] middle =
        IntStream.of(own)
            .mapToDouble(i -> (shells.shellOf(cells[i]) + 0.5) * shells.width())
            .toArray();
    double[] sd = found.sd();
    IntFunction<double[]> offset =
        sds -> IntStream.of(own).mapToDouble(i -> found.mean()[i] + sds * sd[i]).toArray();
    Color colour = Palette.series(0);
    return new XyPlot(title, "distance [Mpc/h]", "excess")
        .band("2 sd", middle, offset.apply(-2), offset.apply(2), Palette.faded(colour, 0.15))
        .band("1 sd", middle, offset.apply(-1), offset.apply(1), Palette.faded(colour, 0.3))
        .line("mean", middle, offset.apply(0), colour);
  }
}
