package jares.base;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * This machine's vectors. No code may combine the lanes of one, so that results do not depend on
 * their number.
 */
public final class Lanes {
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > VectorModule.MOST_LANES
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  public static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_128.withShape(FLOATS.vectorShape());
  public static final int COUNT = FLOATS.length();

  /** Masks an index, which tells the compiler that it is positive, and halves a loop's time. */
  public static final int POSITIVE = (1 << 30) - 1;

  private Lanes() {}
}
