package jares.sampler.state;

import jares.survey.SurveySize;
import java.util.List;

/**
 * The large arrays that a move uses. It borrows the first two kinds from the {@link Workspace}, and
 * keeps nothing in them, so all moves share them.
 *
 * @param modes how many sets of modes
 * @param values how many sets of values on the footprint
 */
public record Needs(int modes, int values, List<Excess> patterns) {
  public static final Needs NOTHING = new Needs(0, 0, List.of());

  /** What serves all of these moves, one after the other. */
  public static Needs of(List<? extends NamedMove> moves, int channels) {
    List<Needs> all = moves.stream().map(move -> move.needs(channels)).toList();
    return new Needs(
        all.stream().mapToInt(Needs::modes).max().orElse(0),
        all.stream().mapToInt(Needs::values).max().orElse(0),
        all.stream().flatMap(needs -> needs.patterns.stream()).distinct().toList());
  }

  public double bytes(SurveySize size) {
    return size.bytesOfModes(modes + patterns.size())
        + size.bytesOnFootprint(values + patterns.size());
  }
}
