package jares.store;

import jares.base.InputException;
import jares.base.Log;
import jares.config.catalogue.CatalogueSettings;
import jares.grid.Axis;
import jares.grid.Box;
import jares.io.hdf5.CubeReader;
import jares.io.hdf5.Hdf5Reader;
import jares.model.Model;
import jares.model.Problem;
import jares.model.parameter.Bias;
import jares.model.parameter.Coefficients;
import jares.model.parameter.MeanDensity;
import jares.model.parameter.Parameter;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.Parameters;
import jares.sampler.Sampler;
import java.nio.file.Path;
import java.util.List;

/** Starts a chain from the last state of the C++ ARES, whose random generator is of no use here. */
public record AresRestart(Path path, Hdf5Reader file, Problem problem) {
  /** Collective. */
  public static void load(Path path, Problem problem, Sampler sampler, Log log) {
    try (Hdf5Reader file = Hdf5Reader.open(path)) {
      AresRestart restart = new AresRestart(path, file, problem);
      CubeReader field = restart.field();
      sampler.startFrom(0, restart.parameters(sampler.parameters()), field::read);
    }
    log.info("Starting a new chain, numbered from 0, at the state in " + path + ".");
  }

  private CubeReader field() {
    Box box = problem.config().box();
    List<Axis> axes = List.of(box.x(), box.y(), box.z());
    for (int i = 0; i < axes.size(); i++) {
      requireEqual("N" + i, axes.get(i).voxels());
      requireEqual("L" + i, axes.get(i).length());
      requireEqual("corner" + i, axes.get(i).corner());
    }
    CubeReader field = file.cube(SampleDatasets.FIELD);
    if (field.size(0) < box.n0()) {
      throw new InputException(
          path
              + " holds one rank's slab. Join the slabs with the C++ ARES's merge_mpi_restart.py,"
              + " name the result restart.h5, and use SPECIAL_RESUME");
    }
    return file.cube(SampleDatasets.FIELD, box.n0(), box.n1(), box.n2());
  }

  /** What is fixed, or unknown to the C++ ARES, keeps its value. */
  private Parameters parameters(Parameters start) {
    Model model = problem.model();
    Parameters saved = Parameters.of(model.blocks(), this::saved);
    requireCount("NUM_MODES", saved.power().length, model.bins().count());
    long catalogues =
        file.children("scalars").stream().filter(n -> n.startsWith(MeanDensity.NAME)).count();
    requireCount("NCAT", (int) catalogues, problem.catalogues().size());
    for (CatalogueSettings catalogue : problem.config().catalogues()) {
      requireCount(
          "the number of templates of " + catalogue.name(),
          saved.get(Coefficients.NAME + catalogue.index()).length,
          catalogue.templateIds().size());
      requireCount(
          "the number of biases of " + catalogue.name(),
          Math.min(1, saved.get(Bias.NAME + catalogue.index()).length),
          1);
    }
    List<Parameter> free =
        model.parameters().stream()
            .filter(p -> !p.fixed() && saved.get(p.block()).length > 0)
            .toList();
    Parameters values = start.with(free, saved::get);
    model.requireInBounds(values, problem.forward().facts(), block -> "it comes from " + path);
    return values;
  }

  private double[] saved(ParameterBlock block) {
    return SampleDatasets.orEmpty(file, SampleDatasets.path(block.name()));
  }

  private void requireEqual(String key, double configured) {
    double saved = file.number("scalars/" + key);
    if (!(Math.abs(saved - configured) <= 1e-9 * Math.max(1, Math.abs(configured)))) {
      throw mismatch(key, saved, configured);
    }
  }

  private void requireCount(String name, int saved, int configured) {
    if (saved != configured) {
      throw mismatch(name, saved, configured);
    }
  }

  private InputException mismatch(String name, Number saved, Number configured) {
    return new InputException(
        name + " is " + saved + " in " + path + ", but " + configured + " in the configuration");
  }
}
