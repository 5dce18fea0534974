package jares.model.cells;

import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CellSettings;
import jares.sky.Healpix;
import jares.sky.Ordering;
import jares.survey.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** One way to divide one catalogue into cells, which are numbered. A voxel goes by its centre. */
public sealed interface Partition {
  /** {@code regions} gives those of a catalogue. */
  static List<Partition> of(Config config, IntFunction<Optional<Regions>> regions) {
    List<Partition> all = new ArrayList<>();
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (catalogue.cells().nside() > 0) {
        all.add(
            new Patches(
                catalogue.index(), new Healpix(catalogue.cells().nside(), Ordering.NESTED)));
      }
      if (catalogue.cells().shellWidth() > 0) {
        all.add(
            new Shells(
                catalogue.index(),
                catalogue.cells().shellWidth(),
                regions.apply(catalogue.index())));
      }
    }
    return all;
  }

  int catalogue();

  /** That of the INI file. */
  String key();

  /** That of its datasets. */
  default String name() {
    return key() + "_" + catalogue();
  }

  int cellOf(double x, double y, double z);

  /** More than the number of any cell within this distance. */
  int bound(double distance);

  /** A cell's narrowest side at a distance, in Mpc/h. */
  double side(double distance);

  /** HEALPix pixels in the box's frame, numbered as NESTED. */
  record Patches(int catalogue, Healpix grid) implements Partition {
    @Override
    public String key() {
      return CellSettings.PATCHES.name();
    }

    @Override
    public int cellOf(double x, double y, double z) {
      double r = Math.sqrt(x * x + y * y + z * z);
      return r == 0 ? 0 : grid.pixel(x / r, y / r, z / r);
    }

    @Override
    public int bound(double distance) {
      return grid.pixels();
    }

    @Override
    public double side(double distance) {
      return distance * Math.sqrt(grid.pixelArea());
    }
  }

  /** Shell n starts at n widths from the observer. In region r of R it is cell n R + r. */
  record Shells(int catalogue, double width, Optional<Regions> regions) implements Partition {
    public int regionCount() {
      return regions.map(Regions::count).orElse(1);
    }

    public int shellOf(int cell) {
      return cell / regionCount();
    }

    public int regionOf(int cell) {
      return cell % regionCount();
    }

    @Override
    public String key() {
      return CellSettings.SHELLS.name();
    }

    @Override
    public int cellOf(double x, double y, double z) {
      int region = regions.isPresent() ? regions.get().at(x, y, z) : 0;
      int shell = (int) (Math.sqrt(x * x + y * y + z * z) / width);
      return shell * regionCount() + region;
    }

    @Override
    public int bound(double distance) {
      return ((int) (distance / width) + 2) * regionCount();
    }

    @Override
    public double side(double distance) {
      return width;
    }
  }
}
