package jares.base;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The doubts about one catalogue that the user has accepted.
 *
 * @param section that of the key {@code accept}; empty for a table that has none
 */
public record Doubts(String section, List<Doubt> accepted) {
  public static final Doubts NONE_ACCEPTED = new Doubts("", List.of());

  /** Refuses the input, or warns if the doubt is accepted. {@code problem} ends with its mend. */
  public void raise(Doubt doubt, String problem, Log log) {
    if (!accepted.contains(doubt)) {
      throw new InputException(
          problem
              + (section.isEmpty()
                  ? ""
                  : Text.format(
                      ". If you mean it, give [%s] accept = %s",
                      section,
                      Stream.concat(accepted.stream(), Stream.of(doubt))
                          .map(Doubt::label)
                          .collect(Collectors.joining(", ")))));
    }
    log.warn(problem);
  }
}
