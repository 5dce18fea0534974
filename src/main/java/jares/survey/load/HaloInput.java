package jares.survey.load;

import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource.Halos;
import jares.config.catalogue.TableSource;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.catalogue.HaloReader;
import jares.survey.catalogue.RowCounts;
import jares.survey.check.GalaxyCensus;
import jares.survey.window.PeriodicWindow;
import jares.survey.window.VoxelKernel;
import jares.survey.window.WindowSource;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Grids the haloes of a simulation, whose box is periodic and seen whole. */
record HaloInput(CatalogueSettings settings, Halos source, VoxelKernel kernel, double h, Log log)
    implements CatalogueInput {
  /** With this many haloes, their positions span the simulation's box to a few percent. */
  private static final int ENOUGH_HALOES = 200;

  @Override
  public WindowSource window() {
    return new PeriodicWindow();
  }

  @Override
  public double count(SlabWork work, List<ObservedPlane> planes) {
    if (source.table().isEmpty()) {
      return 1;
    }
    TableSource table = source.table().get();
    CountGrid grid = new CountGrid(work, planes, kernel, true);
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    RowCounts rows =
        HaloReader.read(
            table,
            source.cuts(),
            h,
            log,
            halo -> {
              x.accept(halo.x());
              grid.add(halo.x(), halo.y(), halo.z(), halo.weight());
            });
    GalaxyCensus.reportRows(rows, "rows read", log);
    log.info(GalaxyCensus.line(rows.cut(), "  dropped: fail halo_selection"));
    log.info(GalaxyCensus.line(rows.delivered(), "haloes kept, wrapped into the periodic box"));
    if (rows.delivered() == 0) {
      throw new InputException(
          "["
              + settings.name()
              + "]: no halo of "
              + table.file()
              + " passes halo_selection; mass cuts are in log10");
    }
    checkSpan(table, x, work.box().x().length());
    return grid.totals().noiseScale();
  }

  /** Wrapping would hide a wrong unit or box size. */
  private void checkSpan(TableSource table, DoubleSummaryStatistics x, double side) {
    double share = (x.getMax() - x.getMin()) / side;
    if (share > 1.1 || (share < 0.9 && x.getCount() >= ENOUGH_HALOES)) {
      log.warn(
          Text.format(
              "[%s]: the haloes of %s span %.5g to %.5g in x, but [system] L0 is %.5g. Positions must be in Mpc/h, and the box that of the simulation",
              settings.name(), table.file(), x.getMin(), x.getMax(), side));
    }
  }
}
