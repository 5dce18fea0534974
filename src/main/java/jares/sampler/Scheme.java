package jares.sampler;

import jares.config.Blocked;
import jares.config.Config;
import jares.config.McmcSettings;
import jares.config.TracerSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.model.Model;
import jares.model.forward.Catalogue;
import jares.model.likelihood.Likelihood;
import jares.model.likelihood.Likelihood.SpecialMove;
import jares.model.parameter.Bias;
import jares.sampler.catalogue.AmplitudeDraw;
import jares.sampler.catalogue.BiasPowerRidge;
import jares.sampler.catalogue.BiasTrend;
import jares.sampler.catalogue.CataloguesAboveFloor;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.DensityAndForegrounds;
import jares.sampler.catalogue.ForegroundMessenger;
import jares.sampler.catalogue.LongestWaves;
import jares.sampler.catalogue.MeanDensityRidge;
import jares.sampler.catalogue.OwnNoiseStep;
import jares.sampler.catalogue.Shift;
import jares.sampler.field.MessengerField;
import jares.sampler.field.RefreshField;
import jares.sampler.floor.MoveAboveFloor;
import jares.sampler.power.FieldWithBands;
import jares.sampler.power.PathSchedule;
import jares.sampler.power.PowerGivenField;
import jares.sampler.state.Excess;
import jares.sampler.state.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The moves of one iteration, as the settings choose them. A move that would change a blocked
 * parameter is left out. No move holds a large array, so the list can be made before the survey has
 * been read.
 */
record Scheme(Config config) {
  private static final int STEPS_BETWEEN_PAUSES = 4;

  /** A move's place in the list is part of its random key. */
  List<Move> moves() {
    return config.mcmc().sampler() == McmcSettings.SamplerName.FAST ? fast() : gibbs();
  }

  private List<Move> gibbs() {
    List<Move> moves = new ArrayList<>(List.of(new RefreshField()));
    for (int round = 0; round < config.system().messengerMixing(); round++) {
      if (!config.blocked().field()) {
        moves.add(new MessengerField());
      }
      if (!config.blocked().spectrum()) {
        moves.add(new PowerGivenField(0));
      }
    }
    boolean messenger = admits(SpecialMove.FOREGROUND_MESSENGER);
    if (messenger) {
      moves.add(new ForegroundMessenger());
    }
    moves.add(
        new DensityAndForegrounds(
            catalogue -> withCoefficients(catalogue, messenger), (problem, c) -> false));
    moves.add(new DensityAndBias());
    return moves;
  }

  private List<Move> fast() {
    Blocked blocked = config.blocked();
    boolean movesField = !blocked.field();
    boolean movesBands = movesField && !blocked.spectrum();
    boolean shifts = movesField && admits(SpecialMove.SHIFTS);
    List<Move> moves =
        new ArrayList<>(List.of(movesField ? floorCycle(movesBands, shifts) : new RefreshField()));
    if (!blocked.spectrum()) {
      moves.add(new PowerGivenField(movesField ? 0.5 : 0));
    }
    if (movesBands && shifts) {
      moves.add(new LongestWaves());
    }
    Move foregrounds =
        new DensityAndForegrounds(
            catalogue -> withCoefficients(catalogue, false),
            (problem, c) -> movesField && CataloguesAboveFloor.leavesOvershoot(problem, c));
    // Above the floor the cells' amplitudes are held fixed, so only this move integrates them out.
    moves.add(movesField && !config.hasCells() ? new OneIterationInTen(foregrounds) : foregrounds);
    if (shifts) {
      excesses().forEach(excess -> moves.add(new Shift(excess)));
    }
    moves.add(movesField ? new OneIterationInTen(new DensityAndBias()) : new DensityAndBias());
    if (movesBands && admits(SpecialMove.MEAN_DENSITY_RIDGE) && !blocked.biasAndDensity()) {
      moves.add(new MeanDensityRidge());
    }
    TracerSettings tracers = config.model().tracers();
    tracers.pivots().keySet().forEach(c -> moves.add(new BiasTrend(c)));
    if (config.hasCells()) {
      moves.add(new AmplitudeDraw());
    }
    if (!tracers.withOwnNoise().isEmpty()) {
      moves.add(new OwnNoiseStep());
    }
    return moves;
  }

  private Move floorCycle(boolean movesBands, boolean shifts) {

    boolean hasFreeBias =
        config.catalogues().stream().anyMatch(own -> new Bias(config, own).isInLikelihood());
    // A lone mean density moves far only with the field, which the shifts do.
    boolean isLeftToShifts =
        shifts
            && !hasFreeBias
            && config.catalogues().size() == 1
            && config.reference().templateIds().isEmpty();
    List<MoveAboveFloor> others =
        new ArrayList<>(isLeftToShifts ? List.of() : List.of(new CataloguesAboveFloor()));
    if (movesBands && hasFreeBias) {
      others.add(new BiasPowerRidge());
    }
    return new FloorCycle(
        new FieldWithBands(movesBands, new PathSchedule(shifts), pauses()), others);
  }

  /**
   * A path for the gammas is long, and the catalogues would otherwise move only once in all that
   * time. That is enough where each of their parameters has a shift.
   */
  private Optional<FieldWithBands.Pauses> pauses() {
    int rates = config.catalogues().stream().mapToInt(own -> 1 + own.templateIds().size()).sum();
    return Model.channelCount(config) > 1
            && rates > excesses().size()
            && !config.blocked().biasAndDensity()
        ? Optional.of(
            new FieldWithBands.Pauses(CataloguesAboveFloor.ofRates(), STEPS_BETWEEN_PAUSES))
        : Optional.empty();
  }

  /**
   * A catalogue's free coefficients with its ln nmean, or nothing if it has none. With {@code
   * afterMessenger}, those that the paper's Algorithm 1 has served do not count.
   */
  private static int[] withCoefficients(Catalogue catalogue, boolean afterMessenger) {
    int[] which =
        Arrays.stream(catalogue.freeRateParameters())
            .filter(
                p -> p == 0 || !(afterMessenger && ForegroundMessenger.serves(catalogue, p - 1)))
            .toArray();
    return Arrays.stream(which).anyMatch(p -> p > 0) ? which : new int[0];
  }

  /** Those that have a shift. */
  private List<Excess> excesses() {
    List<Excess> all = new ArrayList<>();
    if (!config.blocked().biasAndDensity()) {
      all.add(new Excess.InAllCatalogues());
    }
    IntStream.range(0, config.foregrounds().size())
        .filter(this::hasShift)
        .forEach(id -> all.add(new Excess.OfTemplate(id)));
    // The reference's mean density against the others' enters every bias that is quoted.
    if (!config.blocked().biasAndDensity()
        && config.catalogues().size() > 1
        && config.reference().refBias()) {
      all.add(new Excess.InOneCatalogue(config.reference().index()));
    }
    return all;
  }

  /**
   * A template's coefficient must be free wherever it is used. If all its catalogues have patches,
   * those take up its shape in place of the field.
   */
  private boolean hasShift(int templateId) {
    List<CatalogueSettings> users =
        config.catalogues().stream().filter(c -> c.templateIds().contains(templateId)).toList();
    return users.stream().anyMatch(c -> c.cells().nside() == 0)
        && users.stream()
            .noneMatch(
                c -> config.blocked().coefficient(c.index(), c.templateIds().indexOf(templateId)));
  }

  private boolean admits(SpecialMove move) {
    return Likelihood.of(config).admits(move);
  }
}
