package jares.study.validation;

import jares.analysis.Estimate;
import jares.base.InputException;
import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.FileList;
import jares.cosmology.PowerSpectrum;
import jares.grid.Axis;
import jares.grid.Box;
import jares.grid.KBins;
import jares.io.AtomicFile;
import jares.io.text.TextLines;
import jares.mock.GalaxyMock;
import jares.mock.MockExtras;
import jares.mock.MockFiles;
import jares.model.Model;
import jares.model.parameter.BandPowers;
import jares.model.parameter.Parameter;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.study.bench.ScratchFolder;
import jares.survey.FiducialPower;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.load.SurveyLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A mock whose catalogues, which share no voxel, are analysed as one survey. So its depth can vary
 * over the sky, and its exact window is still known. It is drawn on a grid twice as fine, so that
 * the field varies inside the voxels of the analysis.
 */
final class JoinedMock implements AutoCloseable {
  private static final int FINE_BINS = 400;

  private final Config recipe;
  private final ScratchFolder folder;
  private final MockFiles files;
  private final Team team;

  /** {@code changes} are overrides for the drawing alone. */
  JoinedMock(Config recipe, List<String> changes, MockExtras extras, Path parent, Team team) {
    this.recipe = recipe;
    this.team = team;
    this.folder = ScratchFolder.in(parent, Log.SILENT);
    List<String> finer = new ArrayList<>(changes);
    finer.addAll(List.of("system.N=", "system.voxel_size=", "system.NUM_MODES=" + FINE_BINS));
    for (int a = 0; a < recipe.box().axes().size(); a++) {
      Axis axis = recipe.box().refined(2).axes().get(a);
      finer.add("system.N" + a + "=" + axis.voxels());
      finer.add("system.L" + a + "=" + axis.length());
      finer.add("system.corner" + a + "=" + axis.corner());
    }
    files =
        GalaxyMock.write(
                recipe.with(finer.toArray(String[]::new)), extras, folder.path(), team, Log.SILENT)
            .files();
  }

  /** The same override for every catalogue. */
  static List<String> inAll(Config config, String... keys) {
    return config.catalogues().stream()
        .flatMap(c -> Stream.of(keys).map(key -> c.name() + "." + key))
        .toList();
  }

  /** The band powers that the fine voxels have once they are averaged in eights. */
  static double[] truth(Config recipe) {
    Box box = recipe.box();
    KBins bins = recipe.bins();
    PowerSpectrum fiducial = FiducialPower.of(recipe, Log.SILENT);
    double[] power = new double[bins.count()];
    for (int mode = 1; mode < box.voxels(); mode++) {
      int[] index = {mode / (box.n1() * box.n2()), mode / box.n2() % box.n1(), mode % box.n2()};
      int bin = bins.binOf(index[0], index[1], index[2]);
      for (int alias = 0; alias < 8; alias++) {
        double squared = 0;
        double damping = 1;
        for (int a = 0; a < index.length; a++) {
          Axis axis = box.axes().get(a);
          double k =
              Math.abs(axis.waveNumber(index[a])) - (alias >> a & 1) * 2 * Math.PI / axis.spacing();
          squared += k * k;
          damping *= Math.pow(Math.cos(k * axis.spacing() / 4), 2);
        }
        power[bin] += damping * fiducial.at(Math.sqrt(squared)) / (double) bins.modes(bin);
      }
    }
    return power;
  }

  /** The band powers' posterior with the masks and the radial selections. */
  Map<Parameter, Estimate> withExactWindow() {
    List<String> keys = new ArrayList<>(inAll(recipe, "dataformat=CSV"));
    recipe
        .catalogues()
        .forEach(c -> keys.add(c.name() + ".datafile=" + files.catalogue(c.index())));
    Config apart = recipe.with(keys.toArray(String[]::new));
    Survey survey = load(apart);
    List<ObservedPlane> planes =
        IntStream.range(0, survey.box().n0())
            .mapToObj(
                x -> joined(survey.catalogues().stream().map(c -> c.planes().get(x)).toList()))
            .toList();
    return bands(
        apart.with("run.NCAT=1"),
        new Survey(
            survey.box(),
            survey.slab(),
            List.of(new GriddedCatalogue(planes, List.of(), List.of(), Optional.empty()))));
  }

  /** The same with the randoms, and with this formula as the galaxies' weight. */
  Map<Parameter, Estimate> withRandoms(String weight) {
    Path galaxies = folder.path().resolve("galaxies.csv").toAbsolutePath();
    StringBuilder rows = new StringBuilder();
    for (CatalogueSettings catalogue : recipe.catalogues()) {
      try (TextLines lines = TextLines.open(files.catalogue(catalogue.index()))) {
        String header = lines.next();
        for (String row = rows.isEmpty() ? header : lines.next(); row != null; row = lines.next()) {
          rows.append(row).append('\n');
        }
      }
    }
    AtomicFile.writeText(galaxies, rows.toString());
    String randoms =
        recipe.catalogues().stream()
            .map(c -> FileList.item("" + files.randoms(c.index())))
            .collect(Collectors.joining(", "));
    List<String> keys =
        new ArrayList<>(
            inAll(
                recipe,
                "dataformat=CSV",
                "datafile=" + galaxies,
                "randoms=" + randoms,
                "weight=" + weight));
    keys.addAll(inAll(recipe, "maskdata=", "zmin=", "zmax=", "density=", "nmean="));
    keys.add("run.NCAT=1");
    Config published = recipe.with(keys.toArray(String[]::new));
    return bands(published, load(published));
  }

  @Override
  public void close() {
    folder.close();
  }

  private Survey load(Config config) {
    return SurveyLoader.load(config, team, MemoryNeed.guard(config, team), Log.SILENT).survey();
  }

  private Map<Parameter, Estimate> bands(Config config, Survey survey) {
    Map<Parameter, Estimate> bands = new LinkedHashMap<>();
    MemoryChain.run(Model.of(config), survey, FiducialPower.of(config, Log.SILENT), team)
        .forEach(
            (parameter, draws) -> {
              if (parameter.kind().equals(BandPowers.KIND)) {
                bands.put(parameter, Estimate.of(draws));
              }
            });
    return bands;
  }

  private static ObservedPlane joined(List<ObservedPlane> parts) {
    int[] voxels = parts.stream().flatMapToInt(part -> Arrays.stream(part.voxel())).toArray();
    if (Arrays.stream(voxels).distinct().count() < voxels.length) {
      throw new InputException("this study joins the catalogues, so they must share no voxel");
    }
    List<Integer> order =
        IntStream.range(0, voxels.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> voxels[i]))
            .toList();
    Function<Function<ObservedPlane, double[]>, double[]> sorted =
        array -> {
          double[] all = parts.stream().map(array).flatMapToDouble(Arrays::stream).toArray();
          return all.length == 0 ? all : order.stream().mapToDouble(i -> all[i]).toArray();
        };
    return ObservedPlane.of(
            Arrays.stream(voxels).sorted().toArray(),
            sorted.apply(ObservedPlane::count),
            sorted.apply(ObservedPlane::window),
            sorted.apply(ObservedPlane::growth),
            new double[0][])
        .withNoise(sorted.apply(ObservedPlane::noise));
  }
}
