package jares.config;

import jares.base.InputException;
import jares.base.Log;
import jares.config.syntax.IniEntry;
import jares.config.syntax.IniPass;
import jares.config.syntax.Key;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the user about what they wrote and the program does not read. */
final class UnusedKeys {
  private static final Pattern BORG_SECTION =
      Pattern.compile("(?i)block_loop|hades|borg|gravity(_chain_\\d+)?|julia|likelihood|python");

  /** Keys of the C++ ARES and BORG that mean nothing here, by {@link IniEntry#id}. */
  private static final Pattern OBSOLETE =
      Pattern.compile(
          "system\\.(hades_.*|borg_.*|seed_cpower|bias_mixing|mask_precision|simulation)"
              + "|mcmc\\.random_ic|cosmology\\.(fnl|beta|z0|a0|a_s)");

  /** A name of this length may be two edits from the one that was meant; a shorter one, one. */
  private static final int LONG_NAME = 7;

  private UnusedKeys() {}

  /**
   * Refuses misspelt and misplaced names, and warns of the others that it does not know, which may
   * be those of an extension of the C++ ARES. It runs before the reading, since they explain a
   * missing key.
   */
  static void checkUnknown(Collection<IniEntry> entries, Log log) {
    Set<String> ignored = new LinkedHashSet<>();
    Set<String> unknownSections = new HashSet<>();
    for (IniEntry entry : entries) {
      String kind = Schema.kindOf(entry.section());
      if (entry.value().isEmpty()) {
        continue;
      }
      if (BORG_SECTION.matcher(kind).matches()) {
        ignored.add("[" + kind + "]");
      } else if (OBSOLETE.matcher(entry.id()).matches()) {
        ignored.add(entry.key());
      } else if (!Schema.SECTIONS.containsKey(kind)) {
        if (unknownSections.add(kind)) {
          refuseMisnamedSection(entry, entries);
          log.warn(entry.origin() + ": unknown section [" + entry.section() + "] is ignored");
        }
      } else if (!declares(kind, entry.key())) {
        refuseMisnamedKey(entry, kind);
        log.warn(
            entry
                + ": unknown key is ignored; the nearest known one is "
                + nearest(entry.key(), names(kind)));
      }
    }
    if (!ignored.isEmpty()) {
      log.info(
          "Ignored, as only BORG or the C++ ARES has a use for them: "
              + String.join(", ", ignored));
    }
  }

  /**
   * Warns of known keys that the other settings left without effect, and refuses a lost catalogue.
   */
  static void checkIdle(IniPass pass, Log log) {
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
        boolean catalogue = section.startsWith("catalog");
        if (catalogue && pass.entries().values().stream().noneMatch(UnusedKeys::countsCatalogues)) {
          throw new InputException(
              entry.origin()
                  + ": ["
                  + section
                  + "] would not be read, as there is one catalogue unless [run] NCAT says how many; give that key. Sections count from 0");
        }
        String count = catalogue ? "[run] NCAT" : "[system] NFOREGROUNDS";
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

  private static boolean countsCatalogues(IniEntry entry) {
    return entry.id().equals(IniEntry.id("run", "NCAT")) && !entry.value().isEmpty();
  }

  private static void refuseMisnamedSection(IniEntry first, Collection<IniEntry> entries) {
    String stem = first.section().replaceFirst("[\\s_.-]*\\d+$", "");
    List<String> keys =
        entries.stream()
            .filter(entry -> entry.section().equalsIgnoreCase(first.section()))
            .map(IniEntry::key)
            .toList();
    for (String known : Schema.SECTIONS.keySet()) {
      if (isSlip(stem, known.replaceFirst("_[CF]$", ""))
          || keys.stream().allMatch(key -> declares(known, key))) {
        throw new InputException(
            "%s: there is no section [%s], so its keys would be ignored. Write [%s], or remove it",
            first.origin(), first.section(), heading(known));
      }
    }
  }

  private static void refuseMisnamedKey(IniEntry entry, String kind) {
    String key = general(entry.key());
    List<String> sections =
        Stream.concat(Stream.of(kind), Schema.SECTIONS.keySet().stream()).toList();
    // The entry's own section comes first, so that it wins a tie.
    Optional<String> home =
        sections.stream()
            .filter(section -> isSlip(key, nearest(key, names(section))))
            .min(
                Comparator.comparingInt(
                    section -> editDistance(key, nearest(key, names(section)))));
    if (home.isPresent()) {
      throw new InputException(
          "%s: there is no such key in [%s], so it would be ignored. Write %s%s, or remove it",
          entry,
          entry.section(),
          nearest(key, names(home.get())),
          home.get().equals(kind) ? "" : " in [" + heading(home.get()) + "]");
    }
  }

  private static String heading(String kind) {
    return kind.replaceFirst("_[CF]$", "_0");
  }

  private static boolean declares(String kind, String key) {
    return names(kind).stream().anyMatch(general(key)::equalsIgnoreCase);
  }

  private static String general(String key) {
    return key.replaceFirst("_\\d+_\\d+_", "_C_E_");
  }

  private static boolean isSlip(String written, String known) {
    return editDistance(written, known) <= (known.length() >= LONG_NAME ? 2 : 1);
  }

  private static List<String> names(String kind) {
    return Schema.SECTIONS.getOrDefault(kind, List.of()).stream().map(Key::name).toList();
  }

  private static String nearest(String word, Collection<String> known) {

    return known.stream()
        .min(Comparator.comparingInt(name -> editDistance(word, name)))
        .orElseThrow();
  }

  /** Letters added, dropped, changed or swapped with a neighbour (Damerau 1964), in any case. */
  private static int editDistance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] older = new int[0];
    int[] last = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = last[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, 1 + Math.min(last[j], row[j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = last;
      last = row;
    }
    return last[b.length()];
  }
}
