package jares.chain;

import jares.base.Log;
import jares.chain.setup.SurveyReader;
import jares.config.Config;
import jares.config.SystemSettings;
import jares.io.AtomicFile;
import jares.model.DerivedValues;
import jares.model.Model;
import jares.parallel.Team;
import jares.store.InputChecksums;
import jares.store.Provenance;
import jares.store.RestartFile;
import jares.store.RunFiles;
import jares.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A posterior with the record of what it was made from. Its configuration is the one in force, with
 * the seed that the chain starts or started from.
 *
 * @param provenance whose checksums only rank 0 needs to have
 * @param mockFile that of the chain whose mock this one shares, if it does
 */
record ChainSetUp(Posterior posterior, Provenance provenance, Optional<Path> mockFile) {
  /** For a new chain. Collective. */
  static ChainSetUp fromInputs(
      Config given, Function<Config, Model> modelOf, SurveyReader reader, Log log) {
    given.settings().requireInputFiles();
    Config whole = reader.complete(given, log);
    SortedMap<String, String> inputs =
        reader.team().isRoot() ? InputChecksums.of(whole) : new TreeMap<>();
    Posterior posterior = Posterior.load(whole, modelOf, reader, log);
    return new ChainSetUp(
        posterior, Provenance.of(whole, posterior.problem().config(), inputs), Optional.empty());
  }

  /** For the chain in a folder. Of {@code given} it takes only the controls. Collective. */
  static ChainSetUp stored(
      Path path, Config given, Function<Config, Model> modelOf, Team team, Log log) {
    RunFolder folder = RunFolder.open(path, modelOf);
    Model model = modelOf.apply(folder.config().withControlsOf(given));
    Posterior posterior = Posterior.stored(folder, model, team, log);
    log.info(
        "Continuing on the settings and the gridded survey in " + folder.files().restart() + ".");
    posterior.findings().warnings().stream()
        .filter(warning -> !given.warnings().contains(warning))
        .forEach(log::warn);
    return new ChainSetUp(posterior, folder.provenance(), Optional.empty());
  }

  /**
   * For a new chain of the same problem as a stored one, with the seed of {@code given}. Whichever
   * release started that one, the two then have one posterior. Collective.
   */
  static ChainSetUp beside(
      Path first, Config given, Function<Config, Model> modelOf, Team team, Log log) {
    RunFolder folder = RunFolder.open(first, modelOf);
    SystemSettings own = given.system();
    Config inForce = folder.config().withControlsOf(given).with("system.seed=" + own.seed());
    if (own.testMode()) {
      inForce = inForce.with("system.mock_seed=" + folder.config().system().mockSeed());
    }
    return new ChainSetUp(
        Posterior.stored(folder, modelOf.apply(inForce), team, log),
        folder.provenance().ofSibling(given.onGridOf(folder.config()), inForce),
        Optional.of(folder.files().mock()).filter(Files::exists));
  }

  Config config() {
    return posterior.problem().config();
  }

  /**
   * Writes the files that are written only once. The restart file marks a chain, so it is last.
   * Collective.
   */
  void writeFirstFiles(RunFiles files, DerivedValues derived, ChainState state) {
    RestartFile restart =
        new RestartFile(posterior.problem(), derived, provenance, state.writers());
    posterior
        .mock()
        .ifPresent(mock -> restart.writeMock(files.mock(), mock.truth(), mock::readField));
    if (posterior.problem().team().isRoot()) {
      mockFile.ifPresent(shared -> AtomicFile.write(files.mock(), out -> Files.copy(shared, out)));
    }
    state.save();
    restart.write(files.restart(), state.sampler().parameters(), posterior.findings());
  }
}
