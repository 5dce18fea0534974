package jares.chain.setup;

import jares.analysis.fit.FitSettings;
import jares.base.InputException;
import jares.base.Log;
import jares.base.Text;
import jares.config.Config;
import jares.config.OpenKeys;
import jares.config.catalogue.CatalogueSettings;
import jares.config.catalogue.CatalogueSource;
import jares.cosmology.Distances;
import jares.grid.Box;
import jares.grid.KBins;
import jares.grid.LineOfSight;
import jares.survey.CatalogueSummary;
import jares.survey.load.LoadedSurvey;
import jares.survey.outline.Hull;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Looks at a survey's files, and chooses all that the user has left open. */
final class SurveyChooser {
  /** The highest k that is fitted, over the Nyquist wave number: at most, and as low as helps. */
  private static final double COARSEST = 0.8;

  private static final double FINEST = 0.4;

  /** Two chains of such a grid converge in some minutes. More buy little precision. */
  private static final double USUAL_VOXELS = 70_000;

  /** Above this k, in h/Mpc, no theory that is fitted holds, and the cost grows as its cube. */
  private static final double HIGHEST_USEFUL_K = 0.3;

  /** Two chains of such a grid take half a day of one core. */
  private static final double MOST_VOXELS_UNASKED = 2e7;

  private static final int FEWEST_BANDS = 4;
  private static final int MOST_BANDS = 12;

  /**
   * More bands are allowed down to this width in h/Mpc, at which six span one baryon oscillation.
   */
  private static final double BAO_WIDTH = 0.01;

  /** Along the side of a periodic box. */
  private static final int FEWEST_CELLS = 16;

  private static final int GALAXIES_IN_A_STEP = 500;

  private final SurveyRequest request;
  private final SurveyReader reader;
  private final Choices choices;

  /** In h/Mpc. Unless it is given, it is the fit's usual one until the survey has been seen. */
  private double kMax;

  SurveyChooser(SurveyRequest request, SurveyReader reader) {
    this.request = request;
    this.reader = reader;
    kMax = request.kMax().orElse(FitSettings.LEAST_USUAL_K_MAX);
    choices = request.given();
  }

  /** Takes {@code section.key=value} for each key that the user has edited. Collective. */
  Choices choose(List<String> edits) {
    edits.forEach(edit -> choices.give(edit, "As edited in the earlier " + SurveyFile.NAME + "."));
    chooseWindows();
    if (mayTurn(draft())) {
      choices.choose(
          "system.orientation=fitted", "The box is turned if it then needs fewer voxels.");
    }
    boolean choosesBands = !choices.has("system.k_edges", "system.NUM_MODES", "system.bin_width");
    String beyond = request.kMax().isEmpty() && choosesBands ? chooseHighestK() : "";
    if (request.box().isPresent()) {
      divideBox(request.box().getAsDouble());
    } else if (!choices.has("system.voxel_size", "system.L0")) {
      chooseVoxel();
    }
    Config fitted = reader.complete(draft(), Log.SILENT);
    if (choosesBands) {
      requireModes(fitted.box());
      double width = KBins.kMax(fitted.box()) / fitted.system().numModes();
      long bands =
          Math.max(
              FEWEST_BANDS,
              Math.min(
                  Math.max(MOST_BANDS, Math.round(kMax / BAO_WIDTH)), Math.round(kMax / width)));
      choices.choose(
          "system.k_edges=linear(0, " + kMax + ", " + bands + ")",
          "The bands up to --kmax, about as narrow as the survey resolves." + beyond);
    }
    LoadedSurvey loaded = reader.load(fitted, Log.SILENT);
    new DataDefaults(fitted, loaded, reader.team())
        .choices()
        .forEach(choice -> choices.choose(choice.setting(), choice.reason()));
    return choices;
  }

  /** The catalogues of each box. Collective. */
  List<List<Integer>> boxes() {
    chooseWindows();
    Config config = draft();
    return mayTurn(config) && !choices.has("system.orientation", "system.box_angles")
        ? reader.outlines(config, Log.SILENT).boxes(config.open().voxelSize().orElseThrow())
        : List.of(IntStream.range(0, request.data().size()).boxed().toList());
  }

  /** The same for two requests that mean the same, from any working folder. */
  String fingerprint() {
    chooseModel();
    Choices given = request.given();
    draft().settings().portableFiles().forEach(given::relocate);
    CRC32C crc = new CRC32C();
    crc.update((given.ini() + kMax).getBytes(StandardCharsets.UTF_8));
    return Text.format("%08x", crc.getValue());
  }

  private void chooseWindows() {
    chooseModel();
    if (request.box().isPresent()) {
      return;
    }
    draft().catalogues().forEach(SurveyChooser::requireTable);
    if (request.randoms().isEmpty()) {
      IntStream.range(0, request.data().size()).forEach(this::chooseSelection);
    }
  }

  private void requireModes(Box box) {
    double nyquist = box.nyquist();
    if (kMax > nyquist) {
      throw new InputException(
          "--kmax %s is above the Nyquist wave number of these voxels, %.3g h/Mpc; lower it, or give --voxel-size %.2g or less",
          kMax, nyquist, COARSEST * Math.PI / kMax);
    }
    if (kMax < FEWEST_BANDS * box.fundamental()) {
      throw new InputException(
          "--kmax %s leaves a survey of this size too few modes for %d bands; raise it",
          kMax, FEWEST_BANDS);
    }
  }

  private void chooseModel() {

    choices.choose(
        "model.redshift_space=true", "Each band has a quadrupole, which gives the growth rate.");
    choices.choose(
        "mcmc.field_every=500",
        "Few fields are saved. Their mean and variance are in field_moments.h5.");
    choices.choose("mcmc.sample_files=fields", "");
    request
        .box()
        .ifPresent(
            side ->
                IntStream.range(0, request.data().size())
                    .forEach(c -> choices.choose("catalog_" + c + ".halo_selection=none", "")));
    choices.choose(
        "mcmc.burn_in=30", "The chains start near their posterior, and cross it in a few samples.");
    String reason =
        "Planck 2018, where nothing else is given. It turns redshifts into distances, and gives the theory its shape.";
    for (String value : Config.PLANCK) {
      boolean given = choices.has("cosmology." + value.replaceFirst("=.*", ""));
      choices.choose("cosmology." + value, reason);
      reason = given ? reason : "";
    }
  }

  private static boolean mayTurn(Config config) {
    return config.open().voxelSize().isPresent()
        && config.model().lineOfSight() == LineOfSight.OBSERVER
        && config.foregrounds().stream().allMatch(template -> template.cubeKey().isEmpty());
  }

  private static void requireTable(CatalogueSettings catalogue) {
    if (!(catalogue.source() instanceof CatalogueSource.OnTheSky source)
        || source.table().isEmpty()) {
      throw new InputException(
          "["
              + catalogue.name()
              + "] is set to something other than a table of galaxies on the sky, which is all that analyse takes; leave dataformat out, or use `jares run`");
    }
  }

  private void chooseSelection(int index) {
    String section = "catalog_" + index + ".";
    if (choices.has(section + "radial_selection")) {
      return;
    }
    Config config = draft();
    double[] redshifts =
        RedshiftOrigin.ofGalaxies(
            config, (CatalogueSource.OnTheSky) config.catalogues().get(index).source());
    if (redshifts.length < 2) {
      throw new InputException(
          request.data().get(index)
              + " has under two galaxies from --zmin to --zmax; see to those, and to its column of redshifts");
    }
    Distances distances = new Distances(config.cosmology());
    int outliers = redshifts.length / 200;
    choices.choose(
        section + "radial_selection=piecewise",
        "With no randoms, n(z) is the galaxies' own histogram, over the range that holds 99% of them.");
    choices.choose(
        Text.format(
            "%spiecewise_dmin=%.0f", section, Math.floor(distances.comoving(redshifts[outliers]))),
        "");
    choices.choose(
        Text.format(
            "%spiecewise_dmax=%.0f",
            section, Math.ceil(distances.comoving(redshifts[redshifts.length - 1 - outliers]))),
        "");
    choices.choose(
        section
            + "piecewise_Nbins="
            + Math.max(4, Math.min(30, redshifts.length / GALAXIES_IN_A_STEP)),
        "");
  }

  /** Returns a sentence on why it is no higher. */
  private String chooseHighestK() {
    Box trial = trialBox();
    boolean isGiven = choices.has("system.voxel_size", "system.L0");
    double limit = isGiven ? COARSEST * trial.nyquist() : Double.POSITIVE_INFINITY;
    if (!HighestK.isOpenUpTo(limit)) {
      return "";
    }
    HighestK highest =
        HighestK.of(
            draft().cosmology(), density(trial), isGiven ? 0 : (double) trial.voxels(), limit);
    kMax = highest.k();
    return " That is not given, and above " + kMax + " h/Mpc " + highest.reason() + ".";
  }

  /** The galaxies' mean, in (h/Mpc)^3. */
  private double density(Box trial) {
    Config config = draft();
    if (request.box().isPresent()) {
      double haloes =
          reader
              .load(
                  reader.complete(
                      config.with(
                          "system.N=" + FEWEST_CELLS,
                          "system.voxel_size=" + trial.x().length() / FEWEST_CELLS),
                      Log.SILENT),
                  Log.SILENT)
              .summaries()
              .stream()
              .mapToDouble(CatalogueSummary::countSum)
              .sum();
      return haloes / Math.pow(trial.x().length(), 3);
    }
    long galaxies =
        config.catalogues().stream()
            .mapToLong(
                own ->
                    RedshiftOrigin.ofGalaxies(config, (CatalogueSource.OnTheSky) own.source())
                        .length)
            .sum();
    return (double) galaxies / reader.outlines(config, Log.SILENT).observedVolume(trial);
  }

  private Box trialBox() {
    return reader
        .complete(
            draft().with(OpenKeys.ofBins(KBins.FEWEST), "system.k_edges=", "system.bin_width="),
            Log.SILENT)
        .box();
  }

  private void chooseVoxel() {
    if (kMax > HIGHEST_USEFUL_K) {
      throw tooFine("is far into the non-linear scales, where the fit's theory fails");
    }
    Box trial = trialBox();
    if (kMax > FitSettings.LEAST_USUAL_K_MAX && (double) trial.voxels() > MOST_VOXELS_UNASKED) {
      throw tooFine(
          Text.format("gives this survey %,d voxels, a job for a cluster", trial.voxels()));
    }
    double affordable =
        StrictMath.cbrt(trial.voxelVolume() * (double) trial.voxels() / USUAL_VOXELS);
    double nyquist = Math.PI / kMax;
    double size = Math.max(FINEST * nyquist, Math.min(COARSEST * nyquist, affordable));
    String reason =
        affordable >= COARSEST * nyquist
            ? "as large as --kmax allows"
            : affordable <= FINEST * nyquist
                ? "as small as --kmax has use for"
                : Text.format("for a grid of about %,.0f voxels", USUAL_VOXELS);
    choices.choose(
        "system.voxel_size="
            + new BigDecimal(size).round(new MathContext(2, RoundingMode.DOWN)).toPlainString(),
        "In Mpc/h, " + reason + ". The box is fitted to the survey.");
  }

  /** The voxels must fill a periodic box exactly. */
  private void divideBox(double side) {
    if (kMax > HIGHEST_USEFUL_K && !choices.has("system.voxel_size")) {
      throw tooFine("is far into the non-linear scales, where the fit's theory fails");
    }
    Box box = draft().box();
    if (Math.abs(box.x().length() / side - 1) > 1e-6) {
      throw new InputException(
          "%d voxels of %.6g Mpc/h do not fill --box %s; leave --voxel-size out, or give one that divides it",
          box.n0(), box.x().spacing(), side);
    }
    choices.choose(
        "system.N=" + box.n0(),
        "The fewest voxels that keep --kmax below 0.8 of their Nyquist wave number.");
    choices.choose("system.voxel_size=" + box.x().spacing(), "");
  }

  /** The keys of a periodic box's grid that are not given. */
  private List<String> gridOfBox(double side) {
    int cells =
        choices
            .number("system.N")
            .or(() -> choices.number("system.voxel_size").map(size -> side / size))
            .map(own -> (int) Math.round(own))
            .orElseGet(
                () ->
                    Hull.quickCells(
                        Math.max(
                            FEWEST_CELLS, (int) Math.ceil(side * kMax / (COARSEST * Math.PI)))));
    return Stream.of("system.N=" + cells, "system.voxel_size=" + side / cells)
        .filter(key -> !choices.has(key.replaceFirst("=.*", "")))
        .toList();
  }

  private InputException tooFine(String why) {
    return new InputException(
        "--kmax %s %s. Lower it, or leave it out; or, if you mean it, give --voxel-size %.2g too",
        kMax, why, COARSEST * Math.PI / kMax);
  }

  /** The choices so far, with stand-ins for those that a configuration cannot do without. */
  private Config draft() {
    List<String> open = new ArrayList<>();
    if (request.box().isPresent()) {
      return Config.parse(
          choices.ini(),
          SurveyFile.NAME,
          Path.of(""),
          gridOfBox(request.box().getAsDouble()),
          Log.SILENT);
    }
    if (!choices.has("system.voxel_size", "system.L0")) {
      open.add("system.voxel_size=" + COARSEST * Math.PI / kMax);
    }
    for (int c = 0; c < request.data().size(); c++) {
      String section = "catalog_" + c + ".";

      if (request.randoms().isEmpty() && !choices.has(section + "radial_selection")) {
        Stream.of(
                "radial_selection=piecewise",
                "piecewise_dmin=0",
                "piecewise_dmax=1",
                "piecewise_Nbins=2")
            .forEach(key -> open.add(section + key));
      }
    }
    return Config.parse(choices.ini(), SurveyFile.NAME, Path.of(""), open, Log.SILENT);
  }
}
