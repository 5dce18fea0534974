package jares.config;

import jares.base.InputException;
import jares.config.syntax.FileList;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniPass;
import jares.config.syntax.IniSyntax;
import jares.config.syntax.Key;
import jares.config.syntax.UsedSetting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A configuration as text, with its defaults filled in. Names have the form {@code section.key}.
 */
public final class Settings {
  private final IniPass pass;
  private final List<UsedSetting> inOrder;

  Settings(IniPass pass) {
    this.pass = pass;
    List<String> kinds = new ArrayList<>(Schema.SECTIONS.keySet());
    this.inOrder =
        pass.used().values().stream()
            .sorted(
                Comparator.comparingInt(setting -> kinds.indexOf(Schema.kindOf(setting.section()))))
            .toList();
  }

  /** The INI file's name. */
  private String source() {
    return pass.source();
  }

  /** Every setting that was read, in its standard spelling. */
  public Map<String, String> resolved() {
    return texts(setting -> true, UsedSetting::text);
  }

  /**
   * The settings that shape the posterior or the chain, and so must not change on a resume. File
   * names are left out, as files may move: compare the contents of {@link #inputFiles}.
   */
  public Map<String, String> defining() {
    return texts(
        setting -> setting.key().shapesChain() && !setting.textBesidesFile().isEmpty(),
        UsedSetting::textBesidesFile);
  }

  /**
   * The settings that may change on a resume, as they say only how long a chain is and what it
   * writes.
   */
  Map<String, String> controls() {
    return texts(setting -> setting.key().role() == Key.Bearing.CONTROL, UsedSetting::text);
  }

  /**
   * The settings that the user has written, or that follow from those, in their standard spelling.
   */
  public Map<String, String> written() {
    return texts(setting -> setting.origin().isPresent() || setting.derived(), UsedSetting::text);
  }

  /**
   * The files that the settings name, by {@code section.key}. A value's further files add {@code
   * .2}, {@code .3} and so on, and a polar map's other half {@code .twin}. They need not exist.
   */
  public Map<String, Path> inputFiles() {
    Map<String, Path> files = new LinkedHashMap<>();
    inOrder.forEach(
        setting ->
            filesOf(setting).forEach((part, file) -> files.put(setting.name() + part, file)));
    return Collections.unmodifiableMap(files);
  }

  /** Whether a name among {@link #inputFiles} belongs to a setting. */
  public static boolean isFileOf(String setting, String file) {
    return file.equals(setting) || file.startsWith(setting + ".");
  }

  /** The values that name files, by {@code section.key}, as they hold from any folder. */
  public Map<String, String> portableFiles() {
    return texts(setting -> setting.input().isPresent(), UsedSetting::portableText);
  }

  /** Refuses a configuration that names a missing file, by the line that names it. */
  public void requireInputFiles() {
    for (UsedSetting setting : inOrder) {
      Collection<Path> files = filesOf(setting).values();
      Optional<Path> missing = files.stream().filter(file -> !Files.exists(file)).findFirst();
      if (missing.isPresent()) {
        throw new InputException(
            new IniEntry(
                    setting.section(),
                    setting.key().name(),
                    setting.text(),
                    setting.origin().orElse(source()))
                + (FileList.isPattern("" + missing.get().getFileName())
                    ? ": no file matches " + missing.get().getFileName()
                    : ": no such file"
                        + (files.size() > 1 ? " as " + missing.get().getFileName() : ""))
                + " in the working folder or in "
                + pass.folder().toAbsolutePath().normalize());
      }
    }
  }

  /**
   * An INI file that gives this configuration from any folder.
   *
   * @param changes {@code section.key=value}, written as given; an empty value removes the key
   */
  public String toIni(List<String> changes) {
    Map<String, IniEntry> entries = new LinkedHashMap<>();
    for (UsedSetting setting : inOrder) {
      setting
          .origin()
          .ifPresent(
              origin -> {
                IniEntry entry =
                    new IniEntry(
                        setting.section(), setting.key().name(), setting.portableText(), origin);
                entries.put(entry.id(), entry);
              });
    }
    changes.stream().map(IniSyntax::override).forEach(entry -> entries.put(entry.id(), entry));
    return IniSyntax.write(entries.values());
  }

  IniPass pass() {
    return pass;
  }

  private static Map<String, Path> filesOf(UsedSetting setting) {
    return setting.input().map(UsedSetting.NamedFiles::files).orElse(Map.of());
  }

  private Map<String, String> texts(
      Predicate<UsedSetting> wanted, Function<UsedSetting, String> text) {
    Map<String, String> texts = new LinkedHashMap<>();
    inOrder.stream()
        .filter(wanted)
        .forEach(setting -> texts.put(setting.name(), text.apply(setting)));
    return Collections.unmodifiableMap(texts);
  }
}
