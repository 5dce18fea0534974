package jares.chain.setup;

import jares.base.Log;
import jares.base.ReadProgress;
import jares.config.Config;
import jares.parallel.Team;
import jares.sampler.MemoryNeed;
import jares.survey.SurveySize;
import jares.survey.check.SurveyFigures;
import jares.survey.load.LoadedSurvey;
import jares.survey.load.SurveyLoader;
import jares.survey.outline.GridFit;
import jares.survey.outline.Outlines;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Reads a command's survey once, however many of its steps ask: choosing the settings, checking the
 * inputs and starting the chain. A step whose settings would grid it otherwise gets it afresh. Each
 * hears what the reading said. All methods are collective.
 */
public final class SurveyReader {
  /** The settings that {@link DataDefaults} chooses, and those of the bins and the chain. */
  private static final Pattern AFTER_GRIDDING =
      Pattern.compile(
          "catalog_\\d+\\.(refbias|bias|pivot_bias|own_noise|radial_shells)|model\\.(white_floor|tracers)|system\\.(NUM_MODES|k_edges|past_nyquist|seed)|mcmc\\..*");

  /** Those that the outlines depend on. */
  private static final Pattern OF_OUTLINES =
      Pattern.compile("(catalog_\\d+|cosmology)\\..*|system\\.frame");

  /** A survey on the grid, with the figures of its check. */
  public record Gridded(LoadedSurvey loaded, SurveyFigures figures) {}

  /** The last result of one kind of reading. */
  private static final class Remembered<T> {
    private Map<String, String> settings = Map.of();
    private Optional<T> result = Optional.empty();
    private final List<Consumer<Log>> said = new CopyOnWriteArrayList<>();

    T get(Map<String, String> wanted, Log log, Function<Log, T> read) {
      if (result.isPresent() && wanted.equals(settings)) {
        said.forEach(message -> message.accept(log));
        return result.get();
      }
      forget();
      settings = wanted;
      result =
          Optional.of(
              read.apply(
                  (level, message) -> {
                    if (!ReadProgress.isProgress(message)) {
                      said.add(later -> later.write(level, message));
                    }
                    log.write(level, message);
                  }));
      return result.get();
    }

    void forget() {
      result = Optional.empty();
      said.clear();
    }
  }

  private final Team team;
  private final Remembered<Outlines> outlines = new Remembered<>();
  private final Remembered<Gridded> gridded = new Remembered<>();

  public SurveyReader(Team team) {
    this.team = team;
  }

  public Team team() {
    return team;
  }

  /** As {@link GridFit#complete}. */
  public Config complete(Config config, Log log) {
    return GridFit.complete(config, () -> outlines(config, log), team, log);
  }

  Outlines outlines(Config config, Log log) {
    Map<String, String> settings = gridding(config);
    settings.keySet().removeIf(OF_OUTLINES.asMatchPredicate().negate());
    return outlines.get(settings, log, heard -> Outlines.read(config, team, heard));
  }

  /** As {@link SurveyLoader#load}. */
  public LoadedSurvey load(Config config, Log log) {
    SurveyLoader.requireData(config);
    return inspect(config, MemoryNeed.guard(config, team), log, new SurveyFigures()).loaded();
  }

  /** As {@link SurveyLoader#inspect}. The figures are filled only if it has not been read yet. */
  Gridded inspect(Config config, Consumer<SurveySize> guard, Log log, SurveyFigures figures) {
    Gridded found =
        gridded.get(
            gridding(config),
            log,
            heard ->
                new Gridded(SurveyLoader.inspect(config, team, guard, heard, figures), figures));
    guard.accept(found.loaded().size());
    return found;
  }

  /** Frees the memory, once a chain has what it needs. */
  public void forget() {
    outlines.forget();
    gridded.forget();
  }

  private static Map<String, String> gridding(Config config) {
    Map<String, String> settings = new TreeMap<>(config.settings().defining());
    settings.putAll(config.settings().portableFiles());
    settings.keySet().removeIf(AFTER_GRIDDING.asMatchPredicate());
    return settings;
  }
}
