package jares.store;

import jares.base.Log;
import jares.base.WarningRecorder;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.ValueType;
import jares.cosmology.PowerSpectrum;
import jares.io.hdf5.Hdf5Reader;
import jares.io.text.InputFiles;
import jares.model.Model;
import jares.model.spectrum.VoxelWindow;
import jares.store.SampleLayout.Column;
import jares.survey.CubeNames;
import jares.survey.FiducialPower;
import jares.survey.TemplateRange;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that jares knows of the run folders of earlier releases. It supplies, as a folder is read,
 * what the current format has and theirs lacks; no file is rewritten. An empty answer means that
 * the folder needs no help. The manual's page on the output says what sets each format apart.
 */
public record Migration(long format, Hdf5Reader restart, RunFiles files) {
  /** What keys that format 4 added, or gave a default to, stood at before. */
  private static final Map<String, String> BEFORE_FORMAT_4 =
      Map.of(
          "model.local_noise",
          "false",
          "model.white_floor",
          "0.25",
          "model.line_of_sight",
          "observer",
          "model.quadrupole_past_nyquist",
          "false",
          "model.tracers",
          "linear",
          "system.past_nyquist",
          "even");

  /** Format 1 holds each catalogue's nmean, bias and coefficients by position in one array. */
  public static Map<String, double[]> upgradeCheckpoint(Map<String, double[]> stored) {
    Map<String, double[]> state = new TreeMap<>(stored);
    for (int c = 0; state.containsKey("catalogue_" + c); c++) {
      double[] packed = Objects.requireNonNull(state.remove("catalogue_" + c));
      state.put("galaxy_nmean_" + c, new double[] {packed[0]});
      state.put("galaxy_bias_" + c, new double[] {packed[1]});
      state.put(
          "catalog_foreground_coefficient_" + c, Arrays.copyOfRange(packed, 2, packed.length));
    }
    return state;
  }

  /**
   * The keys that a chain's release passed over, so that its INI file may have them at any value.
   */
  static Set<String> unread(Map<String, String> stored) {
    return Stream.of("cosmology.sum_mnu")
        .filter(key -> !stored.containsKey(key))
        .collect(Collectors.toSet());
  }

  /** The stored settings, with those that their release did not have. */
  SortedMap<String, String> settings(SortedMap<String, String> stored) {
    SortedMap<String, String> settings = new TreeMap<>(stored);
    if (format < 4) {
      BEFORE_FORMAT_4.forEach((key, value) -> settings.putIfAbsent(key, value));
      IntStream.range(0, Integer.parseInt(stored.getOrDefault("run.NCAT", "1")))
          .forEach(c -> settings.put("catalog_" + c + ".regions", "none"));
    }
    return settings;
  }

  /**
   * A chain keeps the columns that it began with, and their meaning. Before format 4 a bias's own
   * name held the sampled value. Format 3 added the rescaled ones, if there was a reference.
   */
  SampleLayout layout(SampleLayout current, Config config) {
    if (format >= 4) {
      return current;
    }
    boolean rescaled = format == 3 && config.reference().refBias();
    return new SampleLayout(
        current.columns().stream()
            .filter(column -> !column.derived() || (rescaled && column.quoted()))
            .map(column -> column.derived() ? column : Column.sampled(column.parameter()))
            .toList());
  }

  /** The dataset that names the release which gridded the survey. */
  String griddedBy() {
    return format >= 4 ? StoredRestart.GRIDDED_BY : StoredRestart.RELEASE;
  }

  /** None was stored before format 4, but the gravest follows from the settings. */
  Optional<List<String>> warnings(Model model) {
    if (format >= 4) {
      return Optional.empty();
    }
    WarningRecorder recorder = new WarningRecorder(Log.SILENT);
    model.likelihood().advise(model.config(), recorder);
    return Optional.of(recorder.warnings());
  }

  /** Before format 4 the box mean's power was not stored. */
  Optional<double[]> priorPower(RunFolder folder) {
    if (format >= 4) {
      return Optional.empty();
    }
    double[] power = folder.fiducialPower().clone();
    power[0] = fiducial(folder).at(folder.config().box().fundamental());
    return Optional.of(power);
  }

  /** Before format 3 it was not stored. */
  Optional<VoxelWindow> voxelWindow(RunFolder folder) {
    return format >= 3
        ? Optional.empty()
        : Optional.of(
            VoxelWindow.ofPlainVoxels(folder.config(), folder.model().bins(), fiducial(folder)));
  }

  /**
   * Before format 4 the noise was a cube only where it was local, and else one number or 1.
   *
   * @param planes gives the plane that is wanted of any cube
   */
  Optional<double[][]> noise(int catalogue, Function<String, double[][]> planes) {
    CubeNames names = new CubeNames(catalogue);
    if (format >= 4 || restart.has(names.noise())) {
      return Optional.empty();
    }
    String number = "randoms/noise_scale_" + catalogue;
    double noise = restart.has(number) ? restart.number(number) : 1;
    return Optional.of(mapped(planes.apply(names.window()), window -> window > 0 ? noise : 0));
  }

  /**
   * Before format 4 only a catalogue with randoms had its own average of a template stored. Another
   * takes, in a voxel that it shares with an earlier catalogue, that one's average. Such a value is
   * kept within what the prior of its coefficient was built on, so that every sample stays allowed.
   */
  Optional<IntFunction<double[][]>> template(
      CatalogueSettings catalogue, int entry, StoredRestart stored) {
    if (format >= 4) {
      return Optional.empty();
    }
    if (catalogue.hasRandoms()) {
      return Optional.of(
          x -> stored.plane("randoms/template_" + catalogue.index() + "_" + entry, x));
    }
    TemplateRange allowed = allowedBy(priorEnds("alpha_" + catalogue.index() + "_" + entry));
    String shared = CubeNames.sharedTemplate(catalogue.templateIds().get(entry));
    return Optional.of(
        x ->
            mapped(
                stored.plane(shared, x),
                value -> Math.max(allowed.least(), Math.min(allowed.most(), value))));
  }

  /** The values F for which 1 - alpha F is from 0 to the largest factor at each of these alphas. */
  private static TemplateRange allowedBy(double[] alphas) {
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (double alpha : alphas) {
      double atZero = 1 / alpha;
      double atLargest = (1 - TemplateRange.LARGEST_FACTOR) / alpha;
      least = Math.max(least, Math.min(atZero, atLargest));
      most = Math.min(most, Math.max(atZero, atLargest));
    }
    return new TemplateRange(least, most);
  }

  /** The finite ends of a prior in {@code chain.ranges}, which release 1.0 did not write. */
  private double[] priorEnds(String parameter) {
    if (!Files.exists(files.columnRanges())) {
      return new double[0];
    }
    try (Stream<String> lines = Files.lines(files.columnRanges())) {
      return lines
          .filter(line -> line.startsWith(parameter + " "))
          .flatMap(line -> Stream.of(line.split(" ")).skip(1))
          .flatMap(end -> ValueType.REAL.parse().apply(end).stream())
          .mapToDouble(end -> end)
          .toArray();
    } catch (IOException e) {
      throw InputFiles.failure(files.columnRanges(), e);
    }
  }

  private static PowerSpectrum fiducial(RunFolder folder) {
    folder.requireUnchanged("model.fiducial_power");
    return FiducialPower.of(folder.config(), Log.SILENT);
  }

  private static double[][] mapped(double[][] rows, DoubleUnaryOperator change) {
    return Stream.of(rows)
        .map(row -> Arrays.stream(row).map(change).toArray())
        .toArray(double[][]::new);
  }
}
