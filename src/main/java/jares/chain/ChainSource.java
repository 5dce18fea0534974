package jares.chain;

import jares.base.Log;
import jares.chain.Plan.Action;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.parallel.Team;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * Where a chain's posterior comes from. Between the rounds of a set, it can keep the whole chain.
 */
final class ChainSource {
  /** A chain that is ready to be restored, or to be stepped. */
  record LiveChain(ChainSetUp setUp, DerivedValues derived, ChainState state) {}

  private final Optional<Path> first;
  private final SurveyReader reader;
  private Optional<LiveChain> kept = Optional.empty();

  /**
   * {@code first} is the folder of a chain of the same problem, whose gridded survey a new one
   * takes.
   */
  ChainSource(Optional<Path> first, SurveyReader reader) {
    this.first = first;
    this.reader = reader;
  }

  Team team() {
    return reader.team();
  }

  boolean readsInputs(Action action) {
    return first.isEmpty() && (action == Action.START || action == Action.IMPORT);
  }

  /** Collective. */
  ChainSetUp setUp(
      Action action, Path folder, Config given, Function<Config, Model> modelOf, Log log) {
    if (action == Action.CONTINUE) {
      return ChainSetUp.stored(folder, given, modelOf, team(), log);
    }
    return first
        .map(path -> ChainSetUp.beside(path, given, modelOf, team(), log))
        .orElseGet(() -> ChainSetUp.fromInputs(given, modelOf, reader, log));
  }

  /** The chain as its last round left it, at a checkpoint. */
  Optional<LiveChain> kept() {
    return kept;
  }

  void keep(LiveChain chain) {
    kept = Optional.of(chain);
  }

  void release() {
    kept = Optional.empty();
  }
}
