package jares.sampler;

import jares.grid.PlaneVisitor;
import java.util.function.Consumer;

/**
 * A field that each sample has on the whole grid. The sample files, the running moments and the
 * checkpoints hold every one that the sampler lists, under its name.
 *
 * @param planes shows this rank's planes, and does not alter the chain. Collective
 */
public record OutputField(String name, Consumer<PlaneVisitor> planes) {
  /** The density contrast, as the C++ ARES names it. */
  public static final String DENSITY = "s_field";

  /** Where a file keeps one of a field's moments. Those of the density are in no group. */
  public static String momentPath(String field, String moment) {
    return field.equals(DENSITY) ? moment : field + "/" + moment;
  }
}
