package jares.config;

import jares.base.Log;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniPass;
import jares.config.syntax.Key;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the user about what they wrote and the program does not read. */
final class UnusedKeys {
  private static final Pattern BORG_SECTION =
      Pattern.compile("(?i)block_loop|hades|borg|gravity(_chain_\\d+)?|julia|likelihood|python");

  /** Keys of the C++ ARES and BORG that mean nothing here, by {@link IniEntry#id}. */
  private static final Pattern OBSOLETE =
      Pattern.compile(
          "system\\.(hades_.*|borg_.*|seed_cpower|bias_mixing|mask_precision)"
              + "|mcmc\\.random_ic|cosmology\\.(fnl|beta|z0)");

  private UnusedKeys() {}

  /** Warns of misspelt names. It runs before the reading, since they explain a missing key. */
  static void warnOfUnknown(Collection<IniEntry> entries, Log log) {
    Set<String> ignored = new LinkedHashSet<>();
    Set<String> unknownSections = new HashSet<>();
    for (IniEntry entry : entries) {
      String kind = Schema.kindOf(entry.section());
      if (BORG_SECTION.matcher(kind).matches()) {
        ignored.add("[" + kind + "]");
      } else if (OBSOLETE.matcher(entry.id()).matches()) {
        ignored.add(entry.key());
      } else if (!Schema.SECTIONS.containsKey(kind)) {
        if (unknownSections.add(kind)) {
          log.warn(
              entry.origin()
                  + ": unknown section ["
                  + entry.section()
                  + "] is ignored; the nearest known one is ["
                  + nearest(kind, Schema.SECTIONS.keySet())
                  + "]");
        }
      } else if (!declares(kind, entry.key())) {
        log.warn(entry + ": unknown key is ignored; " + suggestion(kind, entry.key()));
      }
    }
    if (!ignored.isEmpty()) {
      log.info(
          "Ignored, as only BORG or the C++ ARES has a use for them: "
              + String.join(", ", ignored));
    }
  }

  /** Warns of known keys that the other settings left without effect. */
  static void warnOfIdle(IniPass pass, Log log) {
    Set<String> sections = new HashSet<>();
    pass.used().values().forEach(setting -> sections.add(setting.section()));
    Set<String> idleSections = new HashSet<>();
    for (IniEntry entry : pass.entries().values()) {
      String section = entry.section().toLowerCase(Locale.ROOT);
      if (pass.used().containsKey(entry.id())
          || entry.value().isEmpty()
          || !declares(Schema.kindOf(section), entry.key())) {
        continue;
      }
      if (sections.contains(section)) {
        log.warn(entry + ": this has no effect with the other settings");
      } else if (idleSections.add(section)) {
        String count = section.startsWith("catalog") ? "[run] NCAT" : "[system] NFOREGROUNDS";
        log.warn(
            entry.origin()
                + ": ["
                + section
                + "] is ignored; sections count from 0, and "
                + count
                + " says how many are read");
      }
    }
  }

  private static boolean declares(String kind, String key) {
    String general = key.replaceFirst("_\\d+_\\d+_", "_C_E_");
    return names(kind).stream().anyMatch(general::equalsIgnoreCase);
  }

  private static List<String> names(String kind) {
    return Schema.SECTIONS.getOrDefault(kind, List.of()).stream().map(Key::name).toList();
  }

  private static String suggestion(String kind, String key) {
    Optional<String> home =
        Schema.SECTIONS.keySet().stream().filter(other -> declares(other, key)).findFirst();
    return home.map(section -> "it belongs in [" + section + "]")
        .orElseGet(() -> "the nearest known one is " + nearest(key, names(kind)));
  }

  private static String nearest(String word, Collection<String> known) {
    String lower = word.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(name -> editDistance(lower, name.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  /** Levenshtein's distance. */
  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
