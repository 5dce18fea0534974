package jares.chain.setup;

import jares.base.Log;
import jares.base.Text;
import jares.config.Blocked;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniSyntax;
import jares.parallel.Team;
import jares.survey.CatalogueSummary;
import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.load.LoadedSurvey;
import jares.survey.noise.FieldVariance;
import jares.survey.noise.LocalNoise;
import jares.survey.noise.Overlaps;
import jares.survey.regions.ShellRange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the settings whose defaults follow from the gridded survey: the reference catalogue, the
 * biases, the white floor, the radial shells, and the tracers' pivots and own noise. None of them
 * changes how a survey is gridded.
 */
public record DataDefaults(Config config, LoadedSurvey loaded, Team team) {
  private static final double LEAST_BIAS = 0.3;
  private static final double MOST_BIAS = 4;

  /** The white floor is left alone unless the power is under this share of what the bias says. */
  private static final double TOO_LITTLE_POWER = 0.8;

  /** A setting as {@code section.key=value}, and why it was chosen. */
  record Choice(String setting, String reason) {}

  /** The configuration with the choices in force, each of which is logged. Collective. */
  public Config settle(Log log) {
    List<Choice> choices = choices();
    for (Choice choice : choices) {
      IniEntry entry = IniSyntax.override(choice.setting());
      log.info(
          "Chosen: [%s] %s = %s. %s", entry.section(), entry.key(), entry.value(), choice.reason());
    }
    return config.settle(choices.stream().map(Choice::setting).toList());
  }

  /** Collective. */
  List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    CatalogueSettings reference = config.reference();
    if (!reference.refBias() && amplitudeIsFree()) {
      reference = Collections.max(config.catalogues(), Comparator.comparingDouble(this::galaxies));
      choices.add(
          new Choice(
              reference.name() + ".refbias=true",
              "The largest catalogue's bias is held, and the band powers take up what it misses."));
    }
    for (CatalogueSettings catalogue : config.catalogues()) {
      if (!catalogue.source().hasData() || config.system().testMode()) {
        continue;
      }
      if (!isWritten(catalogue.name() + ".bias") && config.hasVoxelWindow(catalogue)) {
        choices.add(
            new Choice(
                Text.format("%s.bias=%.1f", catalogue.name(), measuredBias(catalogue)),
                "From the scatter of the counts. The multipoles and the fit do not depend on it."));
      } else if (catalogue.equals(reference)) {
        whiteFloor(catalogue).ifPresent(choices::add);
      }
      shells(catalogue).ifPresent(choices::add);
    }
    Config settled = config.settle(choices.stream().map(Choice::setting).toList());
    if (settled.model().tracers().any()) {
      choices.addAll(ofTracers(settled));
    }
    return choices;
  }

  /** A pivot is measured whatever the start, so that chains from different starts can be pooled. */
  private List<Choice> ofTracers(Config settled) {
    List<Choice> choices = new ArrayList<>();
    boolean hasCounts =
        !config.system().testMode()
            && config.catalogues().stream().allMatch(own -> own.source().hasData());
    CatalogueSettings reference = settled.reference();
    double unit = hasCounts ? reference.bias() / measuredBias(reference) : 1;
    double[] strengths = new double[config.catalogues().size()];
    for (CatalogueSettings catalogue : settled.catalogues()) {
      int c = catalogue.index();
      double bias = hasCounts ? unit * measuredBias(catalogue) : catalogue.bias();
      strengths[c] = bias * bias * galaxies(catalogue) / loaded.summaries().get(c).windowSum();
      String name = catalogue.name() + ".pivot_bias";
      if (hasCounts && settled.model().tracers().includes(c) && !isWritten(name)) {
        choices.add(
            new Choice(
                Text.format("%s=%.2g", name, bias),
                "From the scatter of the counts. Its bias departs from this in each band."));
      }
    }
    for (int c : new Overlaps(work(), loaded.survey(), strengths).withOwnNoise()) {
      String name = config.catalogues().get(c).name() + ".own_noise";
      if (!isWritten(name)) {
        choices.add(
            new Choice(
                name + "=true",
                "It overlaps a catalogue with a higher n b^2, which tells its noise from its signal."));
      }
    }
    return choices;
  }

  /** Whether the data would measure only the product of the spectrum and the squared biases. */
  private boolean amplitudeIsFree() {
    Blocked blocked = config.blocked();
    return !blocked.biasAndDensity() && !blocked.spectrum() && !blocked.field();
  }

  private double galaxies(CatalogueSettings catalogue) {
    CatalogueSummary summary = loaded.summaries().get(catalogue.index());
    return config.system().testMode() || !catalogue.source().hasData()
        ? summary.nmean() * summary.windowSum()
        : summary.countSum();
  }

  /** No band can fall below the floor, so a reference bias that is too high must not raise it. */
  private Optional<Choice> whiteFloor(CatalogueSettings reference) {
    if (config.model().whiteFloor() == 0 || isWritten("model.white_floor")) {
      return Optional.empty();
    }
    double measured = measuredBias(reference);
    double share = measured * measured / (reference.bias() * reference.bias());
    return share >= TOO_LITTLE_POWER
        ? Optional.empty()
        : Optional.of(
            new Choice(
                Text.format("model.white_floor=%.2g", share * config.model().whiteFloor()),
                Text.format(
                    "The counts scatter as for a bias of %.1f, and not %.3g.",
                    measured, reference.bias())));
  }

  private double measuredBias(CatalogueSettings catalogue) {
    CatalogueSummary summary = loaded.summaries().get(catalogue.index());
    double measured =
        new LocalNoise(
                work(),
                FieldVariance.of(config),
                summary.countSum() / summary.windowSum(),
                Log.SILENT)
            .measuredBias(planes(catalogue));
    return Math.max(LEAST_BIAS, Math.min(MOST_BIAS, measured));
  }

  private Optional<Choice> shells(CatalogueSettings catalogue) {
    String name = catalogue.name() + ".radial_shells";
    if (isWritten(name) || !config.admitsShells(catalogue)) {
      return Optional.empty();
    }
    return loaded
        .survey()
        .catalogues()
        .get(catalogue.index())
        .regions()
        .map(
            found ->
                found.count() > 1
                    ? "Each region has its own n(z)"
                    : "The galaxies do not follow the window's n(z)")
        .or(() -> RedshiftOrigin.whyFromGalaxies(config, catalogue.source()))
        .map(
            reason ->
                new Choice(
                    Text.format(
                        "%s=%.0f",
                        name, ShellRange.of(config, catalogue, work(), planes(catalogue)).width()),
                    reason + ", so the mean density is left free in shells this wide."));
  }

  private boolean isWritten(String setting) {
    return config.settings().written().containsKey(setting);
  }

  private List<ObservedPlane> planes(CatalogueSettings catalogue) {
    return loaded.survey().catalogues().get(catalogue.index()).planes();
  }

  private SlabWork work() {
    return new SlabWork(config.box(), team);
  }
}
