package jares.config.syntax;

import jares.base.FileNames;
import jares.base.InputException;
import jares.config.syntax.UsedSetting.NamedFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Reads typed values from one section, and notes each as used. */
public record Section(IniPass pass, String name) {
  /** The value or the default; it is an error to have neither. */
  public <T> T get(Key<T> key) {
    return find(key).orElseThrow(() -> missing(key));
  }

  /** The value or the default, if there is either. */
  public <T> Optional<T> find(Key<T> key) {
    Optional<String> text =
        Optional.ofNullable(pass.settled().get(IniEntry.id(name, key.name())))
            .or(() -> entry(key).map(IniEntry::value));
    if (text.isEmpty() && key.fallback().isEmpty()) {
      return Optional.empty();
    }
    T value =
        key.type()
            .parse()
            .apply(text.orElse(key.fallback()))
            .orElseThrow(() -> fault(key, "expected " + key.type().expected()));
    note(key, key.type().format().apply(value), false, Optional.empty());
    return Optional.of(value);
  }

  /** The value of a key that, if it is absent, follows from other keys. */
  public <T> T getOr(Key<T> key, T fallback) {
    T value = find(key).orElse(fallback);
    note(key, key.type().format().apply(value), !has(key), Optional.empty());
    return value;
  }

  public boolean has(Key<?> key) {
    return entry(key).isPresent();
  }

  /** An input file, looked for in the working folder and then beside the INI. It may not exist. */
  public Path file(Key<String> key) {
    Path file = locate(key, get(key));
    noteFiles(key, new NamedFiles(Map.of("", file), NamedFiles.absolute(file), ""));
    return file;
  }

  /** As {@link #file}, for a name that is only a part of the value; see {@link #noteFiles}. */
  public Path locate(Key<String> key, String written) {
    try {
      Path here =
          written.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), written.substring(2))
              : Path.of(written);
      return Files.exists(here) ? here : pass.folder().resolve(here);
    } catch (InvalidPathException e) {
      throw fault(
          key,
          FileNames.spellingProblem(written)
              .orElse("this is no file name here (" + e.getReason() + ")"));
    }
  }

  /** Counts files among the run's inputs. */
  public void noteFiles(Key<String> key, NamedFiles files) {
    note(key, get(key), false, Optional.of(files));
  }

  public Optional<Path> optionalFile(Key<String> key) {
    return has(key) ? Optional.of(file(key)) : Optional.empty();
  }

  /** An error that names the key's line and value. */
  public InputException fault(Key<?> key, String problem) {
    String place =
        entry(key).map(IniEntry::toString).orElse(pass.source() + ": [" + name + "] " + key.name());
    return new InputException(place + ": " + problem);
  }

  /** Refuses a range whose upper end, given by {@code high}, is not above its lower end. */
  public void requireBelow(Key<Double> low, double from, Key<Double> high, double to) {
    if (from >= to) {
      throw fault(
          high, "it must be above " + low.name() + " = " + ValueType.REAL.format().apply(from));
    }
  }

  private InputException missing(Key<?> key) {
    return new InputException(
        pass.source()
            + ": ["
            + name
            + "] needs "
            + key.name()
            + " ("
            + key.type().expected()
            + "). "
            + key.help());
  }

  /** An empty value counts as absent. */
  private Optional<IniEntry> entry(Key<?> key) {
    return Optional.ofNullable(pass.entries().get(IniEntry.id(name, key.name())))
        .filter(entry -> !entry.value().isEmpty());
  }

  private void note(Key<?> key, String text, boolean derived, Optional<NamedFiles> input) {
    pass.used()
        .put(
            IniEntry.id(name, key.name()),
            new UsedSetting(name, key, text, entry(key).map(IniEntry::origin), derived, input));
  }
}
