package jares.sampler;

import jares.config.Blocked;
import jares.config.Config;
import jares.config.McmcSettings;
import jares.config.ModelSettings;
import jares.model.Catalogue;
import jares.model.Precision;
import jares.model.Problem;
import jares.sampler.catalogue.DensityAndBias;
import jares.sampler.catalogue.DensityAndForegrounds;
import jares.sampler.catalogue.ForegroundMessenger;
import jares.sampler.catalogue.Ridge;
import jares.sampler.catalogue.Shift;
import jares.sampler.field.MessengerField;
import jares.sampler.field.OverrelaxedField;
import jares.sampler.field.RefreshField;
import jares.sampler.field.WienerPatterns;
import jares.sampler.power.PowerGivenField;
import jares.sampler.power.PowerGivenWhitenedField;
import jares.sampler.state.Fourier;
import jares.sampler.state.Move;
import jares.sampler.state.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The moves of one iteration. One that would change something blocked is left out. */
record Schemes(Problem problem, Config config, Fourier fourier) {
  /** The patterns that the moves need, the uniform one first. Collective. */
  List<Pattern> patterns(Precision precision) {
    List<Pattern> patterns = new ArrayList<>();
    if (isFast() && !config.blocked().field()) {
      WienerPatterns wiener = new WienerPatterns(problem, fourier, precision);
      patterns.add(wiener.find(Pattern.UNIFORM, isCounts() ? 1 : 1 / Ridge.referenceBias(problem)));
      for (int id = 0; isCounts() && id < config.foregrounds().size(); id++) {
        if (isFreeWhereverUsed(id)) {
          patterns.add(wiener.find(id, 1));
        }
      }
    }
    return patterns;
  }

  List<Move> moves(List<Pattern> patterns) {
    return isFast() ? fast(patterns) : gibbs();
  }

  private List<Move> fast(List<Pattern> patterns) {
    Blocked blocked = config.blocked();
    boolean rescales = !blocked.field() && !blocked.spectrum();
    List<Move> moves = new ArrayList<>();
    moves.add(blocked.field() ? new RefreshField() : new OverrelaxedField(fourier));
    if (!blocked.spectrum()) {
      moves.add(new PowerGivenField(rescales && fourier.footprint().shareOfBox() < 0.5));
    }
    if (rescales) {
      moves.add(new PowerGivenWhitenedField(fourier));
    }
    addDensityAndForegrounds(moves, false);
    for (int p = blocked.biasAndDensity() ? 1 : 0; isCounts() && p < patterns.size(); p++) {
      moves.add(new Shift(p));
    }
    moves.add(new DensityAndBias());
    if (rescales) {
      moves.add(new Ridge(false));
    }
    if (rescales && !isCounts() && !blocked.biasAndDensity()) {
      moves.add(new Ridge(true));
    }
    return moves;
  }

  private List<Move> gibbs() {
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
    if (!isCounts()) {
      moves.add(new ForegroundMessenger());
    }
    addDensityAndForegrounds(moves, !isCounts());
    moves.add(new DensityAndBias());
    return moves;
  }

  /** Move 4, for the catalogues with free coefficients that Algorithm 1 has not served. */
  private void addDensityAndForegrounds(List<Move> moves, boolean afterMessenger) {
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
      moves.add(new DensityAndForegrounds(moving));
    }
  }

  private boolean isFreeWhereverUsed(int templateId) {
    List<Catalogue.TemplateUse> uses =
        problem.catalogues().stream()
            .flatMap(catalogue -> catalogue.entries().stream())
            .filter(entry -> entry.templateId() == templateId)
            .toList();
    return !uses.isEmpty() && uses.stream().allMatch(Catalogue.TemplateUse::free);
  }

  private boolean isFast() {
    return config.mcmc().sampler() == McmcSettings.Scheme.FAST;
  }

  private boolean isCounts() {
    return config.model().likelihood() == ModelSettings.LikelihoodName.COUNTS;
  }
}
