package jares.sampler;

import jares.base.Log;
import jares.config.Config;
import jares.cosmology.PowerSpectrum;
import jares.fft.modes.Fourier;
import jares.fft.modes.Modes;
import jares.grid.Box;
import jares.grid.Slab;
import jares.model.Model;
import jares.model.Problem;
import jares.model.forward.BandShape;
import jares.model.forward.ForwardModel;
import jares.model.spectrum.BinnedFiducial;
import jares.parallel.Team;
import jares.survey.GriddedCatalogue;
import jares.survey.ObservedPlane;
import jares.survey.Survey;
import jares.survey.TemplateRange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two small catalogues as dense cubes, with holes, a light cone and a template of both signs.
 * Catalogue 0 has the reference bias and both templates; catalogue 1 has template 0.
 */
record ToySurvey(
    Config config,
    double[][] count,
    double[][] window,
    double[][] template,
    double[] growth,
    double[] noiseScale,
    double[] localNoise,
    double[] excess) {
  static final PowerSpectrum FIDUCIAL = k -> 20 / k;

  /** Inside the bands. It is steep, so that a move which took them for flat would be seen. */
  private static final PowerSpectrum SHAPE = k -> Math.pow(k, -3);

  static final List<List<Integer>> TEMPLATES = List.of(List.of(0, 1), List.of(0));

  private static final String INI =
      """
      [system]
      N0 = %d
      N1 = %d
      N2 = %d
      L0 = %d
      L1 = %d
      L2 = %d
      corner0 = 0
      corner1 = 0
      corner2 = 0
      NUM_MODES = 12
      NFOREGROUNDS = 2
      seed = 5
      [run]
      NCAT = 2
      [mcmc]
      number_to_generate = 1
      warm_up = 4
      [model]
      power_prior_modes = 3
      [cosmology]
      omega_m = 0.3
      omega_b = 0.05
      n_s = 1
      sigma8 = 0.8
      h100 = 0.7
      [catalog_0]
      dataformat = GRID
      datafile = unread
      datakey = n
      windowkey = r
      nmean = 12
      bias = 1.2
      refbias = true
      fg_map_negative_list = 0, 1
      [catalog_1]
      dataformat = GRID
      datafile = unread
      datakey = n
      windowkey = r
      nmean = 12
      bias = 1.5
      refbias = false
      fg_map_negative_list = 0
      [foreground_0]
      fgmap = unread
      fgkey = f
      [foreground_1]
      fgmap = unread
      fgkey = f
      """;

  /**
   * With {@code weighted}, catalogue 1 has the extra noise of weighted galaxies, and catalogue 0
   * has randoms and local noise.
   */
  static ToySurvey of(int n0, int n1, int n2, boolean weighted, String... overrides) {
    String text = INI.formatted(n0, n1, n2, 10 * n0, 10 * n1, 10 * n2);
    Config config = Config.parse(text, "toy.ini", Path.of("."), List.of(overrides), Log.SILENT);
    int size = n0 * n1 * n2;
    Random random = new Random(11);
    double[][] template = {
      random.doubles(size).map(f -> Math.max(0, 1.2 * f - 0.2)).toArray(),
      random.doubles(size, -1, 1).toArray()
    };
    double[][] window = new double[2][size];
    double[][] count = new double[2][size];
    for (int i = 0; i < size; i++) {
      double contrast = 0.25 * random.nextGaussian();
      boolean hidden = n0 > 3 && i / (n1 * n2) == 1; // One plane that no one sees.
      for (int c = 0; c < 2; c++) {
        window[c][i] = hidden || random.nextDouble() < 0.2 ? 0 : random.nextDouble(0.3, 1);
        double rate = 12 * window[c][i] * (1 + 0.3 * template[0][i]);
        count[c][i] =
            Math.max(
                0, Math.round(rate * (1 + contrast) + Math.sqrt(rate) * random.nextGaussian()));
      }
    }
    double[] growth = random.doubles(size, 0.7, 1).toArray();
    return new ToySurvey(
        config,
        count,
        window,
        template,
        growth,
        new double[] {1, weighted ? 1.6 : 1},
        random.doubles(weighted ? size : 0, 0.5, 2.5).toArray(),
        random.doubles(weighted ? size : 0, -1, 1).toArray());
  }

  /** The variance of a count over its mean. */
  double noise(int c, int voxel) {
    return isPublished(c) ? localNoise[voxel] : noiseScale[c];
  }

  double netCount(int c, int voxel) {
    return count[c][voxel] - (isPublished(c) ? excess[voxel] : 0);
  }

  Problem problem(Team team) {
    return problem(Model.of(config), team);
  }

  Problem problem(Model model, Team team) {
    return problem(model, FIDUCIAL, team);
  }

  Problem problem(Model model, PowerSpectrum fiducial, Team team) {
    Box box = config.box();
    Slab slab = Slab.of(box.n0(), team.communicator());
    List<GriddedCatalogue> catalogues = new ArrayList<>();
    for (int c = 0; c < config.catalogues().size(); c++) {
      int index = c;
      List<ObservedPlane> planes =
          IntStream.range(slab.start(), slab.end()).mapToObj(x -> plane(index, x)).toList();
      List<TemplateRange> ranges = TemplateRange.ofAll(planes, TEMPLATES.get(c).size(), team);
      catalogues.add(new GriddedCatalogue(planes, TEMPLATES.get(c), ranges, Optional.empty()));
    }

    BinnedFiducial flat = BinnedFiducial.of(config, model.bins(), fiducial);
    BinnedFiducial shaped =
        new BinnedFiducial(flat.power(), BandShape.of(model.bins(), SHAPE), flat.window());
    ForwardModel forward = model.forward(new Survey(box, slab, catalogues), shaped, team);
    return Problem.of(model, forward, Log.SILENT);
  }

  Sampler sampler(Team team) {
    return Samplers.start(problem(team), Log.SILENT);
  }

  /** The sampler's field as one array, in which other ranks' planes are 0. */
  double[] fieldOf(Sampler sampler) {
    Box box = config.box();
    double[] field = new double[(int) box.voxels()];
    sampler.readField(
        (x, rows) -> {
          for (int y = 0; y < rows.length; y++) {
            System.arraycopy(rows[y], 0, field, (x * box.n1() + y) * box.n2(), box.n2());
          }
        });
    return field;
  }

  /** Some modes in the voxels, as one array. */
  static double[] cube(Fourier fourier, Modes modes) {
    double[][] planes = new double[fourier.layout().box().n0()][];
    fourier.readVoxels(
        slice -> slice.set(slice.of(modes)),
        (x, rows) -> planes[x] = Stream.of(rows).flatMapToDouble(Arrays::stream).toArray());
    return Stream.of(planes).flatMapToDouble(Arrays::stream).toArray();
  }

  private ObservedPlane plane(int c, int x) {
    int area = config.box().n1() * config.box().n2();
    int[] voxels = IntStream.range(0, area).filter(i -> window[c][x * area + i] > 0).toArray();
    int[] inCube = Arrays.stream(voxels).map(i -> x * area + i).toArray();
    double[][] templates =
        TEMPLATES.get(c).stream().map(id -> pick(template[id], inCube)).toArray(double[][]::new);
    ObservedPlane plane =
        ObservedPlane.of(
            voxels,
            pick(count[c], inCube),
            pick(window[c], inCube),
            pick(growth, inCube),
            templates);
    Arrays.setAll(plane.noise(), i -> noise(c, inCube[i]));
    return isPublished(c) ? plane.plusExcess(pick(excess, inCube)) : plane;
  }

  private boolean isPublished(int c) {
    return c == 0 && excess.length > 0;
  }

  private static double[] pick(double[] cube, int[] voxels) {
    return Arrays.stream(voxels).mapToDouble(i -> cube[i]).toArray();
  }
}
