package jares.chain.setup;

import jares.base.InputException;
import jares.config.syntax.FileList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What {@code jares analyse} is told of a survey.
 *
 * @param randoms the files or patterns of each {@code --randoms}
 * @param masks none, one for all catalogues, or one for each
 * @param shared {@code key=value} for every catalogue
 * @param box the side of a periodic simulation in Mpc/h, in place of randoms and masks
 * @param kMax empty if the highest k is left to follow from the survey
 * @param overrides {@code section.key=value}
 */
public record SurveyRequest(
    List<Path> data,
    List<List<String>> randoms,
    List<String> masks,
    List<String> templates,
    List<String> shared,
    OptionalDouble box,
    OptionalDouble kMax,
    List<String> overrides) {
  private static final String GIVEN = "As given to analyse.";
  private static final Pattern OF_A_CATALOGUE =
      Pattern.compile("(?i)(\\s*(?:catalog_|system\\.negative_foreground_))(\\d{1,5})[._]");

  public SurveyRequest {
    if (box.stream().anyMatch(side -> !(side > 0 && Double.isFinite(side)))) {
      throw new InputException(
          "--box " + box.getAsDouble() + ": give the side of the simulation in Mpc/h");
    }
    if (box.isPresent() && !(randoms.isEmpty() && masks.isEmpty() && templates.isEmpty())) {
      throw new InputException(
          "--box is for a periodic simulation, which is observed everywhere; leave out --randoms, --mask and --template");
    }
    if (randoms.isEmpty() && masks.isEmpty() && box.isEmpty()) {
      throw new InputException(
          "say where the survey looked: give its random catalogues with --randoms FILE..., or its completeness with --mask MAP. For a periodic simulation, give --box SIZE");
    }
    if (masks.size() > 1 && masks.size() != data.size()) {
      throw new InputException(
          "--mask is given %d times for %d catalogues; give it once, or once for each",
          masks.size(), data.size());
    }
  }

  /** The same for some of its catalogues, whose sections are then numbered from 0. */
  public SurveyRequest only(List<Integer> catalogues) {
    List<String> own = new ArrayList<>();
    for (String setting : overrides) {
      Matcher named = OF_A_CATALOGUE.matcher(setting);
      int number = named.lookingAt() ? Integer.parseInt(named.group(2)) : data.size();
      if (number >= data.size()) {
        own.add(setting);
      } else if (catalogues.contains(number)) {
        own.add(named.group(1) + catalogues.indexOf(number) + setting.substring(named.end(2)));
      }
    }
    catalogues.forEach(
        number -> own.add("catalog_" + catalogues.indexOf(number) + ".number=" + number));
    return new SurveyRequest(
        catalogues.stream().map(data::get).toList(),
        randoms.isEmpty() ? randoms : catalogues.stream().map(this::randomsOf).toList(),
        masks.size() > 1 ? catalogues.stream().map(masks::get).toList() : masks,
        templates,
        shared,
        box,
        kMax,
        own);
  }

  /** The keys that follow from it alone. */
  Choices given() {
    Choices choices = new Choices();
    for (int c = 0; c < data.size(); c++) {
      String section = "catalog_" + c + ".";
      if (!Files.exists(data.get(c))) {
        throw new InputException(data.get(c) + ": no such file");
      }
      choices.give(section + "datafile=" + data.get(c).toAbsolutePath().normalize(), GIVEN);
      if (!randoms.isEmpty()) {
        choices.give(
            section
                + "randoms="
                + randomsOf(c).stream()
                    .map(SurveyRequest::absolute)
                    .map(FileList::item)
                    .collect(Collectors.joining(", ")),
            "");
      }
      if (!masks.isEmpty()) {
        choices.give(section + "maskdata=" + masks.get(masks.size() > 1 ? c : 0), "");
      }
      shared.forEach(setting -> choices.give(section + setting, ""));
      if (!templates.isEmpty()) {
        choices.give(
            section
                + "fg_map_negative_list="
                + IntStream.range(0, templates.size())
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(", ")),
            "");
      }
    }
    choices.give("run.NCAT=" + data.size(), "");
    box.ifPresent(
        side ->
            choices.give(
                "run.SIMULATION=true", "The box is periodic, and " + side + " Mpc/h wide."));
    for (int f = 0; f < templates.size(); f++) {
      choices.give("system.NFOREGROUNDS=" + templates.size(), "");
      choices.give("foreground_" + f + ".fgmap=" + templates.get(f), GIVEN);
    }
    overrides.forEach(setting -> choices.give(setting, GIVEN));
    return choices;
  }

  private List<String> randomsOf(int catalogue) {
    List<String> all = randoms.stream().flatMap(List::stream).toList();
    if (randoms.size() == data.size()) {
      return randoms.get(catalogue);
    }
    // A catalogue that is named between two --randoms would be taken for randoms.
    if (data.size() == 1 && all.size() == randoms.size()) {
      return all;
    }
    throw new InputException(
        "it is not clear which of the %d files of randoms go with which of the %d catalogues. Name all catalogues first, and then give one --randoms for each, in the same order",
        all.size(), data.size());
  }

  private static String absolute(String pattern) {
    return pattern.startsWith("~/")
        ? pattern
        : Path.of(pattern).toAbsolutePath().normalize().toString();
  }
}
