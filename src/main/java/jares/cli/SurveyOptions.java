package jares.cli;

import jares.analysis.fit.FitSettings;
import jares.analysis.fit.RedshiftRange;
import jares.base.FileNames;
import jares.base.InputException;
import jares.chain.setup.SurveyRequest;
import jares.cli.options.Overrides;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Stack;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The arguments by which {@code analyse} is told of a survey. */
final class SurveyOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "The galaxies: a table for each region or tracer, in any format.")
  private List<Path> data = new ArrayList<>();

  @Option(
      names = "--randoms",
      paramLabel = "FILE...",
      parameterConsumer = FileGroup.class,
      description =
          "Random catalogues, or patterns in quotes. With several DATA, give it once for each.")
  private List<List<String>> randoms = new ArrayList<>();

  @Option(
      names = "--mask",
      paramLabel = "MAP",
      description = "The completeness on the sky, in place of randoms. Beside them it cuts both.")
  private List<String> masks = new ArrayList<>();

  @Option(
      names = "--template",
      paramLabel = "MAP",
      description = "A map of a foreground, such as dust or stars. May be repeated.")
  private List<String> templates = new ArrayList<>();

  @Option(
      names = "--template-frame",
      paramLabel = "FRAME",
      description =
          "equatorial, galactic or ecliptic, for a map that does not say. Once for each --template, with auto for one that does.")
  private List<String> templateFrames = new ArrayList<>();

  @Option(
      names = "--template-ordering",
      paramLabel = "ORDERING",
      description = "ring or nested, likewise.")
  private List<String> templateOrderings = new ArrayList<>();

  @Option(names = "--mask-frame", paramLabel = "FRAME", description = "The same for every --mask.")
  private @Nullable String maskFrame;

  @Option(names = "--mask-ordering", paramLabel = "ORDERING", description = "Likewise.")
  private @Nullable String maskOrdering;

  @Option(
      names = "--survey",
      paramLabel = "NAME",
      description = "boss, eboss or desi: that survey's columns and weights.")
  private @Nullable String survey;

  @Option(
      names = "--columns",
      paramLabel = "ROLES",
      description = "Where the header does not tell, as in ra=1,dec=2,cz=3.")
  private @Nullable String columns;

  @Option(
      names = "--weight",
      paramLabel = "FORMULA",
      description = "Arithmetic on columns, or 1 for none. Leave out FKP weights.")
  private @Nullable String weight;

  @Option(names = "--zmin", paramLabel = "Z", description = "Keep redshifts from this.")
  private @Nullable Double zMin;

  @Option(names = "--zmax", paramLabel = "Z", description = "Keep redshifts below this.")
  private @Nullable Double zMax;

  @Option(
      names = "--zbins",
      split = ",",
      paramLabel = "Z",
      description =
          "The edges of ranges of redshift, as in 0.4,0.6,0.8. Each range is analysed, and the results are tabulated.")
  private List<Double> zEdges = new ArrayList<>();

  @Option(
      names = "--box",
      paramLabel = "SIZE",
      description =
          "DATA are haloes in a periodic box of this side in Mpc/h, displaced by their velocities along z. It stands for the randoms.")
  private @Nullable Double box;

  @Option(
      names = "--redshift",
      paramLabel = "Z",
      description = "That of the fit, which --box needs (default: the survey's effective one).")
  private @Nullable Double redshift;

  @Option(
      names = "--voxel-size",
      paramLabel = "MPC",
      description = "In Mpc/h (default: one that suits the survey).")
  private @Nullable Double voxelSize;

  @Option(
      names = "--kmax",
      paramLabel = "K",
      description =
          "The highest k to measure and to fit, in h/Mpc (default: 0.1 to 0.2, as suits the survey).")
  private @Nullable Double kMax;

  @Mixin private Overrides overrides = new Overrides();

  /**
   * The settings of the fit: any earlier ones, but with the --kmax and the --redshift that are
   * given.
   */
  FitSettings applyTo(Optional<FitSettings> earlier) {
    FitSettings settings = earlier.orElse(FitSettings.USUAL);
    settings = redshift == null ? settings : settings.atRedshift(redshift);
    return kMax == null ? settings : settings.withKMax(kMax);
  }

  /** Whether the chains will have no fit for want of a redshift. */
  boolean lacksRedshift() {
    return box != null && redshift == null;
  }

  /** Those of {@code --zbins}. */
  List<RedshiftRange> ranges() {
    if (!zEdges.isEmpty() && Stream.of(zMin, zMax, box, redshift).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--zbins gives each range its own cuts and redshift, so leave out --zmin, --zmax, --box and --redshift");
    }
    return RedshiftRange.between(zEdges);
  }

  SurveyRequest request() {
    if (box != null && Stream.of(zMin, zMax, survey).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--box is for a periodic simulation, which has no redshifts; leave out --zmin, --zmax and --survey");
    }
    return request(zMin, zMax);
  }

  SurveyRequest request(@Nullable Double zMin, @Nullable Double zMax) {
    List<String> shared =
        Stream.of(
                setting("survey", survey),
                setting("columns", columns),
                setting("weight", weight),
                setting("zmin", zMin),
                setting("zmax", zMax),
                setting("mask_frame", maskFrame),
                setting("mask_ordering", maskOrdering))
            .flatMap(given -> given)
            .toList();
    return new SurveyRequest(
        data,
        randoms,
        masks,
        templates,
        shared,
        box == null ? OptionalDouble.empty() : OptionalDouble.of(box),
        applyTo(Optional.empty()).kMax(),
        Stream.of(
                setting("system.voxel_size", voxelSize),
                ofTemplates("frame", templateFrames),
                ofTemplates("ordering", templateOrderings),
                overrides.settings.stream())
            .flatMap(given -> given)
            .toList());
  }

  private Stream<String> ofTemplates(String key, List<String> values) {
    if (!values.isEmpty() && values.size() != templates.size()) {
      throw new InputException(
          "there are %d of --template, but %d of --template-%s; give one for each, in the same order, with auto for a map that states its own",
          templates.size(), values.size(), key);
    }
    return IntStream.range(0, values.size())
        .filter(f -> !values.get(f).equalsIgnoreCase("auto"))
        .mapToObj(f -> "foreground_" + f + "." + key + "=" + values.get(f));
  }

  private static Stream<String> setting(String key, @Nullable Object value) {
    return Stream.ofNullable(value).map(given -> key + "=" + given);
  }

  /** Keeps the files of each {@code --randoms} apart, since a shell may have expanded a pattern. */
  static final class FileGroup implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's interface has a Stack.
    public void consumeParameters(Stack<String> arguments, ArgSpec option, CommandSpec command) {
      List<String> files = new ArrayList<>();
      while (!arguments.isEmpty() && !arguments.peek().startsWith("-")) {
        String name = arguments.pop();
        FileNames.spellingProblem(name)
            .ifPresent(
                problem -> {
                  throw new ParameterException(command.commandLine(), problem);
                });
        files.add(name);
      }
      if (files.isEmpty()) {
        throw new ParameterException(command.commandLine(), "--randoms needs one or more files");
      }
      option.<List<List<String>>>getValue().add(files);
    }
  }
}
