package jares.sampler;

import jares.config.Blocked;
import jares.config.Config;
import jares.config.McmcSettings;
import jares.config.catalogue.CatalogueSettings;
import jares.fft.Fourier;
import jares.fft.QuadrupoleFft;
import jares.model.Problem;
import jares.model.forward.Catalogue;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.Likelihood;
import jares.model.likelihood.Likelihood.SpecialMove;
import jares.model.likelihood.PairPrecision;
import jares.model.likelihood.Precision;
import jares.model.parameter.ParameterBlock;
import jares.model.parameter.SelfDrawnBlock;
import jares.sampler.catalogue.AmplitudeDraw;
import jares.sampler.catalogue.CataloguesAboveFloor;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.DensityAndForegrounds;
import jares.sampler.catalogue.ForegroundMessenger;
import jares.sampler.catalogue.LongestWaves;
import jares.sampler.catalogue.QuadrupoleRidge;
import jares.sampler.catalogue.Ridge;
import jares.sampler.catalogue.Shift;
import jares.sampler.field.DistortedField;
import jares.sampler.field.FloorDraw;
import jares.sampler.field.FloorLaw;
import jares.sampler.field.FlooredField;
import jares.sampler.field.MessengerField;
import jares.sampler.field.RefreshField;
import jares.sampler.field.WienerPatterns;
import jares.sampler.power.FieldAboveFloor;
import jares.sampler.power.FieldWithBands;
import jares.sampler.power.PathSchedule;
import jares.sampler.power.PowerGivenField;
import jares.sampler.state.Move;
import jares.sampler.state.Pattern;
import jares.survey.SurveySize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The moves of one iteration. One that would change something blocked is left out. A move's place
 * in the list is part of its random key.
 */
record Schemes(Config config, Likelihood likelihood) {
  static Schemes of(Problem problem) {
    return new Schemes(problem.config(), problem.model().likelihood());
  }

  /** The memory that the moves and their patterns hold. */
  double bytes(SurveySize size) {
    if (config.model().redshiftSpace()) {
      // The field's further values, and its spare ones.
      return size.bytesOnFootprint(2 * RedshiftSpaceField.PARTS - 1)
          + QuadrupoleFft.bytes(size.bytesOnGrid(1), size.bytesOnFootprint(1))
          + PairPrecision.bytes(size)
          + DistortedField.bytes(size)
          + (rescales() ? QuadrupoleRidge.bytes(size) : 0)
          + patternIds().size() * Pattern.bytes(size);
    }
    return (overrelaxes() ? FlooredField.bytes(size) : 0)
        + (rescales() && shifts() ? LongestWaves.bytes(size) : 0)
        + patternIds().size() * Pattern.bytes(size);
  }

  /** Collective. */
  List<Pattern> patterns(Problem problem, Fourier fourier, Precision precision) {
    if (patternIds().isEmpty()) {
      return List.of();
    }
    WienerPatterns wiener = new WienerPatterns(problem, fourier, precision);
    double uniform = shifts() ? 1 : 1 / Ridge.referenceBias(problem);
    return patternIds().stream()
        .map(id -> wiener.find(id, id == Pattern.UNIFORM ? uniform : 1))
        .toList();
  }

  List<Move> moves(Problem problem, Fourier fourier) {
    List<Move> moves =
        problem.field() instanceof RedshiftSpaceField model
            ? distorted(problem, fourier, model)
            : isFast() ? fast(problem, fourier) : gibbs(problem, fourier);
    for (ParameterBlock block : problem.model().blocks()) {
      if (block instanceof SelfDrawnBlock own) {
        moves.add(new BlockDraw(own));
      }
    }
    return moves;
  }

  private List<Move> distorted(Problem problem, Fourier fourier, RedshiftSpaceField model) {
    PairPrecision precision =
        new PairPrecision(problem.forward(), problem.noise(), problem.cells());
    List<Move> moves =
        new ArrayList<>(List.of(new FieldWithBands(fourier, model, precision, rescales())));
    if (rescales()) {
      moves.add(powerGivenField(fourier));
    }
    moves.add(new FloorDraw(precision));
    addCatalogueMoves(problem, moves);
    addAmplitudes(problem, moves);
    if (rescales()) {
      moves.add(new QuadrupoleRidge(model, fourier.footprint()));
      moves.add(new FloorDraw(precision));
    }
    return moves;
  }

  private static void addAmplitudes(Problem problem, List<Move> moves) {
    if (!problem.cells().isEmpty()) {
      moves.add(new AmplitudeDraw());
    }
  }

  private Move powerGivenField(Fourier fourier) {
    return new PowerGivenField(rescales() && fourier.footprint().shareOfBox() < 0.5);
  }

  private void addCatalogueMoves(Problem problem, List<Move> moves) {
    addDensityAndForegrounds(problem, moves, false);
    for (int p = config.blocked().biasAndDensity() ? 1 : 0;
        shifts() && p < patternIds().size();
        p++) {
      moves.add(new Shift(p));
    }
    moves.add(seldomIf(hasFloorMove(), new DensityAndBias()));
  }

  private List<Move> fast(Problem problem, Fourier fourier) {
    Blocked blocked = config.blocked();
    List<Move> moves = new ArrayList<>();
    if (overrelaxes()) {
      FlooredField field = new FlooredField(fourier, FloorLaw.of(problem));
      moves.add(new FieldAboveFloor(field, rescales(), new PathSchedule(shifts())));
      moves.add(new CataloguesAboveFloor(problem, field, rescales()));
    } else {
      moves.add(new RefreshField());
    }
    if (!blocked.spectrum()) {
      moves.add(powerGivenField(fourier));
    }
    if (rescales() && shifts()) {
      moves.add(new LongestWaves(problem));
    }
    addCatalogueMoves(problem, moves);
    if (rescales()) {
      moves.add(seldomIf(CataloguesAboveFloor.scalesField(problem), new Ridge(false)));
    }
    if (rescales()
        && likelihood.admits(SpecialMove.MEAN_DENSITY_RIDGE)
        && !blocked.biasAndDensity()) {
      moves.add(new Ridge(true));
    }
    addAmplitudes(problem, moves);
    return moves;
  }

  /** For a move whose work {@link CataloguesAboveFloor} may have done. */
  private static Move seldomIf(boolean forestalled, Move move) {
    return forestalled ? new Occasionally(move) : move;
  }

  private List<Move> gibbs(Problem problem, Fourier fourier) {
    List<Move> moves = new ArrayList<>(List.of(new RefreshField()));
    MessengerField field = new MessengerField(fourier);
    for (int round = 0; round < config.system().messengerMixing(); round++) {
      if (!config.blocked().field()) {
        moves.add(field);
      }
      if (!config.blocked().spectrum()) {
        moves.add(new PowerGivenField(false));
      }
    }
    boolean messenger = likelihood.admits(SpecialMove.FOREGROUND_MESSENGER);
    if (messenger) {
      moves.add(new ForegroundMessenger());
    }
    addDensityAndForegrounds(problem, moves, messenger);
    moves.add(new DensityAndBias());
    return moves;
  }

  /** For the catalogues with free coefficients that Algorithm 1 has not served. */
  private void addDensityAndForegrounds(Problem problem, List<Move> moves, boolean afterMessenger) {
    List<int[]> moving = new ArrayList<>();
    for (Catalogue catalogue : problem.catalogues()) {
      int[] which =
          Arrays.stream(catalogue.freeRateParameters())
              .filter(
                  p -> p == 0 || !(afterMessenger && ForegroundMessenger.serves(catalogue, p - 1)))
              .toArray();
      moving.add(Arrays.stream(which).anyMatch(p -> p > 0) ? which : new int[0]);
    }
    if (moving.stream().anyMatch(which -> which.length > 0)) {
      Move move =
          new DensityAndForegrounds(
              moving, c -> hasFloorMove() && CataloguesAboveFloor.leavesOvershoot(problem, c));
      // The move with the floor holds any cells' amplitudes fixed.
      moves.add(seldomIf(hasFloorMove() && problem.cells().isEmpty(), move));
    }
  }

  /**
   * The uniform pattern first, then each template whose coefficient is free wherever it is used.
   * Where all its catalogues have patches, these take up its pattern in place of the field.
   */
  private List<Integer> patternIds() {
    IntStream templates =
        IntStream.range(0, shifts() ? config.foregrounds().size() : 0).filter(this::needsPattern);
    return overrelaxes()
        ? Stream.of(IntStream.of(Pattern.UNIFORM), templates, referencePattern())
            .flatMap(IntStream::boxed)
            .toList()
        : List.of();
  }

  /** The reference's mean density against the others' enters every bias that is quoted. */
  private IntStream referencePattern() {
    boolean wanted =
        shifts()
            && !config.model().redshiftSpace()
            && !config.blocked().biasAndDensity()
            && config.catalogues().size() > 1;
    return config.catalogues().stream()
        .filter(CatalogueSettings::refBias)
        .limit(wanted ? 1 : 0)
        .mapToInt(catalogue -> Pattern.uniformIn(catalogue.index()));
  }

  private boolean needsPattern(int templateId) {
    List<CatalogueSettings> users =
        config.catalogues().stream().filter(c -> c.templateIds().contains(templateId)).toList();
    return users.stream().anyMatch(c -> c.cells().nside() == 0)
        && users.stream()
            .noneMatch(
                c -> config.blocked().coefficient(c.index(), c.templateIds().indexOf(templateId)));
  }

  private boolean isFast() {
    return config.mcmc().sampler() == McmcSettings.Scheme.FAST;
  }

  private boolean overrelaxes() {
    return isFast() && !config.blocked().field();
  }

  /** Whether the moves include {@link CataloguesAboveFloor}. */
  private boolean hasFloorMove() {
    return overrelaxes() && !config.model().redshiftSpace();
  }

  private boolean rescales() {
    return overrelaxes() && !config.blocked().spectrum();
  }

  private boolean shifts() {
    return likelihood.admits(SpecialMove.SHIFTS);
  }
}
