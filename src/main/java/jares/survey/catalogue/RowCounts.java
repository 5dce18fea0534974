package jares.survey.catalogue;

/**
 * What became of a table's rows. Each is counted under the first reason that applies.
 *
 * @param unselected the rows that fail {@code select}
 * @param incomplete the rows that lack a position or a weight
 * @param cut the haloes that fail {@code halo_selection}, or the randoms that fail the cuts;
 *     galaxies are cut by their consumer
 */
public record RowCounts(long read, long unselected, long incomplete, long cut) {
  public RowCounts plus(RowCounts other) {
    return new RowCounts(
        read + other.read,
        unselected + other.unselected,
        incomplete + other.incomplete,
        cut + other.cut);
  }

  /** The rows that reached the consumer. */
  public long delivered() {
    return read - unselected - incomplete - cut;
  }
}
