package jares.chain.setup;

import jares.base.InputException;
import jares.base.Log;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniSyntax;
import jares.io.text.NumberSyntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys of a configuration that is being put together, each with its reason. */
final class Choices {
  private static final List<String> SECTIONS =
      List.of("system", "run", "model", "mcmc", "cosmology", "catalog", "foreground");

  /** The reason stands as the entry's origin. */
  private final Map<String, IniEntry> entries = new LinkedHashMap<>();

  private final List<IniEntry> made = new ArrayList<>();

  /** Takes {@code section.key=value} from the user. An empty value keeps the key out. */
  void give(String setting, String option) {
    IniEntry entry = entry(setting, option);
    entries.put(entry.id(), entry);
  }

  /** Sets a key, unless the user has. With no reason, it shares that of the key before it. */
  void choose(String setting, String reason) {
    IniEntry entry = entry(setting, reason);
    if (entries.putIfAbsent(entry.id(), entry) == null) {
      made.add(entry);
    }
  }

  /** Gives a file the name that holds from any folder. A pattern of randoms has it already. */
  void relocate(String name, String portable) {
    if (!name.endsWith(".randoms")) {
      entries.computeIfPresent(
          name.toLowerCase(Locale.ROOT),
          (id, entry) -> new IniEntry(entry.section(), entry.key(), portable, entry.origin()));
    }
  }

  /** Whether any of these {@code section.key} is spoken for. */
  boolean has(String... names) {
    return Stream.of(names).anyMatch(name -> entries.containsKey(name.toLowerCase(Locale.ROOT)));
  }

  /** The value of {@code section.key}, if it is a positive number. */
  Optional<Double> number(String name) {
    return Optional.ofNullable(entries.get(name.toLowerCase(Locale.ROOT)))
        .map(entry -> NumberSyntax.parseOrNaN(entry.value()))
        .filter(value -> value > 0);
  }

  /** Those that the user did not make. */
  void print(Log log) {
    for (IniEntry entry : made) {
      log.info(
          "  [%s] %s = %s%s",
          entry.section(),
          entry.key(),
          entry.value(),
          entry.origin().isEmpty() ? "" : "   # " + entry.origin());
    }
  }

  String ini() {
    return IniSyntax.write(
        entries.values().stream()
            .sorted(
                Comparator.comparing(
                    entry -> SECTIONS.indexOf(entry.section().replaceFirst("_.*", ""))))
            .toList(),
        IniEntry::origin);
  }

  private static IniEntry entry(String setting, String reason) {
    if (setting.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          setting.replaceAll("\\p{Cntrl}", "?")
              + ": an INI file cannot hold a line break or a control character; rename or retype it");
    }
    IniEntry parts = IniSyntax.override(setting);
    return new IniEntry(parts.section(), parts.key(), parts.value(), reason);
  }
}
