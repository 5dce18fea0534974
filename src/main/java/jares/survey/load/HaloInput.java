package jares.survey.load;

import jares.base.Doubt;
import jares.base.Log;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource.Halos;
import jares.config.catalogue.TableSource;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.catalogue.HaloReader;
import jares.survey.catalogue.RowCounts;
import jares.survey.check.GalaxyCensus;
import jares.survey.voxel.VoxelKernel;
import jares.survey.window.PeriodicWindow;
import jares.survey.window.WindowSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Grids the haloes of a simulation, whose box is periodic and seen whole. */
record HaloInput(CatalogueSettings settings, Halos source, VoxelKernel kernel, double h, Log log)
    implements CatalogueInput {

  @Override
  public WindowSource window() {
    return new PeriodicWindow();
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes, CountGrid.Listener listener) {
    if (source.table().isEmpty()) {
      return 1;
    }
    TableSource table = source.table().get();
    CountGrid grid = new CountGrid(work, planes, kernel, true, listener);
    List<BoxExtent> extents =
        IntStream.range(0, 3)
            .mapToObj(axis -> new BoxExtent(axis, work.box().axes().get(axis).length()))
            .toList();
    RowCounts rows =
        HaloReader.read(
            table,
            source.cuts(),
            h,
            log,
            halo -> {
              extents.get(0).add(halo.x());
              extents.get(1).add(halo.y());
              extents.get(2).add(halo.z());
              grid.add(halo.x(), halo.y(), halo.z(), halo.weight());
            });
    GalaxyCensus.reportRows(rows, "rows read", log);
    log.info(GalaxyCensus.line(rows.cut(), "  dropped: fail halo_selection"));
    log.info(GalaxyCensus.line(rows.delivered(), "haloes kept, wrapped into the periodic box"));
    if (rows.delivered() == 0) {
      throw settings.fault(
          "no halo of %s passes halo_selection; mass cuts are in log10", table.file());
    }
    Optional<String> misfit =
        extents.stream().flatMap(extent -> extent.misfit().stream()).findFirst();
    if (misfit.isPresent()) {
      String problem =
          settings.about(
              "the haloes of %s %s. An empty or a doubled slab would pass for power; positions must be in Mpc/h, and the box that of the simulation",
              table.file(), misfit.get());
      table.doubts().raise(Doubt.BOX_SIZE, problem, log);
    }
    return grid.totals().noiseScale();
  }
}
