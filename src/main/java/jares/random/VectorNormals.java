package jares.random;

import static jares.base.Lanes.FLOATS;
import static jares.base.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jares.base.Floats;
import jares.base.Lanes;
import jares.base.VectorModule;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The method of Box and Muller (1958), on sixteen xoshiro128++ generators side by side (Blackman
 * and Vigna 2021). A machine with fewer lanes takes them in turns, and so gets the same numbers.
 * The logarithm, sine and cosine are series, since the API's own differ between machines.
 *
 * <p>A radius has 31 bits, so no draw is beyond 6.7 sd, where a normal has 3 in 10^11 of its mass.
 */
final class VectorNormals implements Normals {
  private static final int GENERATORS = VectorModule.MOST_LANES;
  private static final int PAIRS = 64;
  private static final int ROOT_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));
  private static final int FRACTION_BITS = 23;
  private static final float LN_2 = (float) StrictMath.log(2);

  private final int[] state = new int[4 * GENERATORS];

  /** Those of the radii, and then those of the angles. */
  private final int[] bits = new int[2 * PAIRS];

  private final float[] drawn = new float[2 * PAIRS];
  private int used = drawn.length;

  VectorNormals(RandomKey key) {
    UniformRandomProvider seeds = key.generator();
    Arrays.setAll(state, i -> seeds.nextInt());
  }

  @Override
  public void fill(float rms, float[] out, int from, int count) {
    for (int done = 0; done < count; ) {
      if (used == drawn.length) {
        for (int first = 0; first < GENERATORS; first += Lanes.COUNT) {
          drawBits(first);
        }
        setRadii();
        turn();
        used = 0;
      }
      int taken = Math.min(count - done, drawn.length - used);
      System.arraycopy(drawn, used, out, from + done, taken);
      used += taken;
      done += taken;
    }
    Floats.scale(rms, out, from, count);
  }

  private void drawBits(int first) {
    for (int at = first; at < bits.length; at += GENERATORS) {
      IntVector a = IntVector.fromArray(INTS, state, first);
      IntVector b = IntVector.fromArray(INTS, state, first + GENERATORS);
      IntVector c = IntVector.fromArray(INTS, state, first + 2 * GENERATORS).lanewise(XOR, a);
      IntVector d = IntVector.fromArray(INTS, state, first + 3 * GENERATORS);
      IntVector sum = a.add(d);
      sum.lanewise(LSHL, 7).or(sum.lanewise(LSHR, 25)).add(a).intoArray(bits, at);
      d = d.lanewise(XOR, b);
      a.lanewise(XOR, d).intoArray(state, first);
      b.lanewise(XOR, c).intoArray(state, first + GENERATORS);
      c.lanewise(XOR, b.lanewise(LSHL, 9)).intoArray(state, first + 2 * GENERATORS);
      d.lanewise(LSHL, 11).or(d.lanewise(LSHR, 21)).intoArray(state, first + 3 * GENERATORS);
    }
  }

  /** sqrt(-2 ln u). With u = 2^e m and m near 1, ln m is 2 artanh((m - 1) / (m + 1)). */
  private void setRadii() {
    for (int i = 0; i < PAIRS; i += Lanes.COUNT) {
      IntVector whole = IntVector.fromArray(INTS, bits, i).lanewise(LSHR, 1);
      IntVector u =
          ((FloatVector) whole.convert(I2F, 0)).add(0.5f).mul(0x1p-31f).reinterpretAsInts();
      IntVector e = u.sub(ROOT_HALF).lanewise(ASHR, FRACTION_BITS);
      FloatVector m = u.sub(e.lanewise(LSHL, FRACTION_BITS)).reinterpretAsFloats();
      FloatVector s = m.sub(1).div(m.add(1));
      FloatVector q = s.mul(s);
      FloatVector series =
          q.mul(1f / 9).add(1f / 7).mul(q).add(1f / 5).mul(q).add(1f / 3).mul(q).add(1);
      FloatVector ofPower = ((FloatVector) e.convert(I2F, 0)).mul(-2 * LN_2);
      ofPower.sub(series.mul(s).mul(4)).sqrt().intoArray(drawn, i);
    }
  }

  /** The series are for a quarter of the angle, which is then doubled twice. */
  private void turn() {
    for (int i = 0; i < PAIRS; i += Lanes.COUNT) {
      FloatVector a =
          ((FloatVector) IntVector.fromArray(INTS, bits, PAIRS + i).convert(I2F, 0))
              .mul((float) Math.PI * 0x1p-33f);
      FloatVector q = a.mul(a);
      FloatVector sin =
          q.mul(1f / 362880)
              .sub(1f / 5040)
              .mul(q)
              .add(1f / 120)
              .mul(q)
              .sub(1f / 6)
              .mul(q)
              .add(1)
              .mul(a);
      FloatVector cos =
          q.mul(1f / 40320).sub(1f / 720).mul(q).add(1f / 24).mul(q).sub(0.5f).mul(q).add(1);
      FloatVector x = cos.add(sin).mul(cos.sub(sin));
      FloatVector y = cos.add(cos).mul(sin);
      FloatVector radius = FloatVector.fromArray(FLOATS, drawn, i);
      x.add(y).mul(x.sub(y)).mul(radius).intoArray(drawn, i);
      x.add(x).mul(y).mul(radius).intoArray(drawn, PAIRS + i);
    }
  }
}
