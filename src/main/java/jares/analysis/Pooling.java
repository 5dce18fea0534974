package jares.analysis;

import jares.base.Log;
import jares.config.Config;
import jares.config.catalogue.CatalogueSettings;
import jares.model.Model;
import jares.model.parameter.ParameterBlock;
import jares.store.RunFiles;
import jares.store.RunFolder;
import jares.store.StoredSurvey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;

/** Sorts run folders by the posterior that they draw from. */
public final class Pooling {
  private static final List<String> HOW_IT_MOVES =
      List.of(
          "system.mock_seed",
          "system.fft",
          "system.messenger_mixing",
          "mcmc.sampler",
          "mcmc.warm_up",
          "mcmc.burn_in",
          "mcmc.field_every");

  private Pooling() {}

  /** Reads the folders. {@code burnIn} replaces each chain's own. */
  public static List<PooledPosterior> of(List<Path> folders, OptionalInt burnIn, Log log) {
    return of(folders, Model::of, burnIn, log);
  }

  /** The same for any model. */
  public static List<PooledPosterior> of(
      List<Path> given, Function<Config, Model> modelOf, OptionalInt burnIn, Log log) {
    List<Path> folders = given.stream().flatMap(folder -> chainsOf(folder, log).stream()).toList();
    List<List<StoredChain>> groups = new ArrayList<>();
    for (Path folder : folders) {
      StoredChain run =
          StoredChain.read(RunFolder.open(folder, modelOf), name(folder, folders), burnIn);
      groups.stream()
          .filter(group -> haveOneProblem(group.get(0), run))
          .findFirst()
          .ifPresentOrElse(
              group -> join(group, run, log), () -> groups.add(new ArrayList<>(List.of(run))));
    }
    List<PooledPosterior> posteriors = new ArrayList<>();
    for (List<StoredChain> group : groups) {
      Optional<Truth> truth = Truth.of(group.get(0).folder());
      posteriors.add(new PooledPosterior(group, posteriors.size(), groups.size() > 1, truth));
    }
    return posteriors;
  }

  /**
   * A folder with no chain of its own stands for those that {@code run --chains} put in it, or for
   * those of its boxes.
   */
  private static List<Path> chainsOf(Path folder, Log log) {
    List<Path> inside = RunFiles.chainsIn(folder);
    if (!inside.isEmpty() && Files.exists(new RunFiles(folder).restart())) {
      log.warn(
          folder
              + " has a chain of its own, so those inside it count only if they are named, as "
              + inside.get(0));
      return List.of(folder);
    }
    if (inside.isEmpty() && !Files.exists(new RunFiles(folder).restart())) {
      inside =
          RunFiles.boxesIn(folder).stream().flatMap(box -> chainsOf(box, log).stream()).toList();
    }
    return inside.isEmpty() ? List.of(folder) : inside;
  }

  /** The folder's own name, or its path as given if another folder has that name too. */
  private static String name(Path folder, List<Path> all) {
    boolean unique =
        all.stream().filter(other -> lastName(other).equals(lastName(folder))).count() == 1;
    return unique ? lastName(folder) : folder.toString();
  }

  private static String lastName(Path folder) {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  private static void join(List<StoredChain> group, StoredChain run, Log log) {
    for (int i = 0; i < group.size(); i++) {
      StoredChain other = group.get(i);
      if (other.repeats(run)) {
        log.warn(
            other.name()
                + " and "
                + run.name()
                + " are the same chain, which counts once; give each chain its own [system] seed");
        group.set(i, run.table().samples() > other.table().samples() ? run : other);
        return;
      }
    }
    group.add(run);
  }

  private static boolean haveOneProblem(StoredChain a, StoredChain b) {
    Config config = a.config();
    Set<String> ignored = starts(a, true);
    ignored.removeAll(starts(a, false)); // What is held fixed stays where it started.
    ignored.addAll(HOW_IT_MOVES);
    if (config.model().redshiftSpace()
        && config.catalogues().stream().noneMatch(CatalogueSettings::refBias)) {
      ignored.remove("catalog_0.bias"); // It scales the prior of gamma.
    }
    return a.folder().provenance().differencesFrom(b.folder().provenance(), ignored).isEmpty()
        && StoredSurvey.isShared(a.folder(), b.folder())
        && (!config.system().testMode()
            || config.system().mockSeed() == b.config().system().mockSeed());
  }

  /** The settings that give the sampled quantities, or else the fixed ones, their first values. */
  private static Set<String> starts(StoredChain run, boolean sampled) {
    Config config = run.config();
    Set<String> names = new HashSet<>();
    if (config.blocked().field() != sampled) {
      names.addAll(List.of("system.seed", "mcmc.init_random_scaling"));
    }
    for (ParameterBlock block : run.folder().model().blocks()) {
      if (block.parameters().stream().anyMatch(parameter -> parameter.fixed() != sampled)) {
        names.addAll(block.startKeys());
      }
    }
    if (config.system().testMode()) {
      names.removeIf(name -> name.startsWith("catalog_")); // They are also the mock's truth.
    }
    return names;
  }
}
