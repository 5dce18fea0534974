package jares.store;

import jares.config.Blocked;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.cosmology.CosmologicalParameters;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import jares.grid.PlaneVisitor;
import jares.io.hdf5.Hdf5Content;
import jares.io.hdf5.Hdf5Writer;
import jares.io.hdf5.WritingTeam;
import jares.model.DerivedValues;
import jares.model.Problem;
import jares.model.cells.Partition;
import jares.model.parameter.Parameters;
import jares.survey.CubeNames;
import jares.survey.GriddedCatalogue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes the files that describe a chain, in the layout that the C++ ARES's Python tools read. */
public record RestartFile(
    Problem problem, DerivedValues derived, Provenance provenance, WritingTeam writers) {
  /** Writes {@code restart.h5_0}, with the chain's starting values. Collective. */
  public void write(Path target, Parameters start, InputFindings findings) {
    Hdf5Content content = describe(start);
    problem
        .stored()
        .forEach((name, values) -> SampleDatasets.addUnlessEmpty(content, name, values));
    problem
        .cells()
        .census()
        .forEach(own -> content.ints(cellNumbers(own.partition()), own.cells()));
    List<GriddedCatalogue> catalogues = problem.forward().survey().catalogues();
    for (int c = 0; c < catalogues.size(); c++) {
      String group = new CubeNames(c).regions();
      catalogues
          .get(c)
          .regions()
          .ifPresent(
              own ->
                  content
                      .ints(group + "/runs", own.runs())
                      .text(group + "/descriptions", String.join("\n", own.descriptions())));
    }
    SurveyCubes cubes = new SurveyCubes(problem);
    cubes.addTo(content);
    findings.addTo(content);
    Hdf5Writer.write(target, content, writers, cubes::write);
  }

  /** The dataset that says which cells have an amplitude. */
  public static String cellNumbers(Partition partition) {
    return "cells/" + partition.name();
  }

  /** Writes the same with a mock's true values and field. Collective. */
  public void writeMock(Path target, Parameters truth, Consumer<PlaneVisitor> field) {
    Box box = problem.config().box();
    Hdf5Content content = describe(truth);
    SurveyCubes cubes = new SurveyCubes(problem);
    cubes.addTo(content.cube(SampleDatasets.FIELD, box.n0(), box.n1(), box.n2()));
    Hdf5Writer.write(
        target,
        content,
        writers,
        file -> {
          cubes.write(file);
          file.awaitPlanes();
          field.accept((x, rows) -> file.plane(SampleDatasets.FIELD, x, rows));
        });
  }

  private Hdf5Content describe(Parameters sample) {
    Config config = problem.config();
    // A starting or a true bias is the one to quote as it stands.
    DerivedValues asGiven = new DerivedValues(problem.model(), derived.multipoles(), List.of());
    Hdf5Content content =
        SampleDatasets.add(
            new Hdf5Content(), SampleLayout.of(problem.model(), List.of()).arrays(sample, asGiven));
    derived.multipoles().window().stored().forEach(content::doubles);
    provenance.addTo(content);
    content
        .text(StoredRestart.RELEASE, StoredRestart.thisRelease())
        .longs("scalars/MCMC_STEP", 0)
        .longs("scalars/NCAT", config.catalogues().size())
        .ints("scalars/NFOREGROUNDS", config.foregrounds().size())
        .doubles("scalars/ares_heat", config.system().heat())
        .doubles(StoredRestart.FIDUCIAL_POWER, problem.prior().fiducialPower());
    addGrid(content, config.box());
    addBins(content, problem.model().bins());
    addCosmology(content, config.cosmology());
    addBlocked(content, config.blocked());
    for (CatalogueSettings catalogue : config.catalogues()) {
      int[] templates = catalogue.templateIds().stream().mapToInt(id -> id).toArray();
      content.flag("scalars/galaxy_bias_ref_" + catalogue.index(), catalogue.refBias());
      if (templates.length > 0) {
        content.ints("scalars/catalog_foreground_maps_" + catalogue.index(), templates);
      }
    }
    return content;
  }

  /** As the C++ ARES records it when it runs without MPI. */
  private static void addGrid(Hdf5Content content, Box box) {
    List<Axis> axes = box.axes();
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      content
          .longs("scalars/N" + i, axis.voxels())
          .longs("scalars/Ndata" + i, axis.voxels())
          .longs("scalars/localNdata" + 2 * i, 0)
          .longs("scalars/localNdata" + (2 * i + 1), axis.voxels())
          .doubles("scalars/L" + i, axis.length())
          .doubles("scalars/corner" + i, axis.corner());
    }
    content
        .matrix("scalars/rotation", box.toFrame().matrix())
        .longs("scalars/N2_HC", box.n2() / 2 + 1)
        .longs("scalars/N2real", box.n2())
        .longs("scalars/startN0", 0)
        .longs("scalars/localN0", box.n0());
  }

  private static void addBins(Hdf5Content content, KBins bins) {
    int count = bins.count();
    content
        .longs("scalars/NUM_MODES", count)
        .doubles("scalars/K_MIN", 0)
        .doubles("scalars/K_MAX", KBins.kMax(bins.box()))
        .doubles(
            "scalars/k_modes", IntStream.range(0, count).mapToDouble(bins::upperEdge).toArray())
        .doubles("scalars/k_mean", bins.meanK())
        .longs("scalars/k_nmodes", IntStream.range(0, count).mapToLong(bins::modes).toArray());
  }

  private static void addCosmology(Hdf5Content content, CosmologicalParameters cosmology) {
    String group = "scalars/cosmology/";
    content
        .doubles(group + "omega_r", cosmology.omegaR())
        .doubles(group + "omega_k", cosmology.omegaK())
        .doubles(group + "omega_m", cosmology.omegaM())
        .doubles(group + "omega_b", cosmology.omegaB())
        .doubles(group + "omega_q", cosmology.omegaQ())
        .doubles(group + "w", cosmology.w())
        .doubles(group + "wprime", cosmology.wPrime())
        .doubles(group + "n_s", cosmology.nS())
        .doubles(group + "sigma8", cosmology.sigma8())
        .doubles(group + "h", cosmology.h());
  }

  private static void addBlocked(Hdf5Content content, Blocked blocked) {
    content
        .flag("scalars/power_sampler_a_blocked", blocked.powerA())
        .flag("scalars/power_sampler_b_blocked", blocked.powerB())
        .flag("scalars/power_sampler_c_blocked", blocked.powerC())
        .flag("scalars/messenger_signal_blocked", blocked.field())
        .flag("scalars/bias_sampler_blocked", blocked.biasAndDensity())
        .flag("scalars/total_foreground_blocked", blocked.foregrounds());
    for (int c = 0; c < blocked.entries().size(); c++) {
      List<Boolean> entries = blocked.entries().get(c);
      for (int e = 0; e < entries.size(); e++) {
        content.flag("scalars/negative_foreground_" + c + "_" + e + "_blocked", entries.get(e));
      }
    }
  }
}
