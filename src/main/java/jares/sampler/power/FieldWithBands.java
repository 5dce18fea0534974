package jares.sampler.power;

import jares.fft.Fourier;
import jares.model.forward.RedshiftSpaceField;
import jares.model.likelihood.PairPrecision;
import jares.model.parameter.Quadrupoles;
import jares.random.RandomKey;
import jares.sampler.field.DistortedField;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.Slope;
import jares.sampler.state.State;
import java.util.Optional;

/**
 * The field, band powers and gammas of a {@link RedshiftSpaceField} together: steps of a {@link
 * BandPath} take turns with reflections of the {@link DistortedField}. Both keep their momenta, so
 * a band that the field holds tightly travels instead of diffusing. {@link FloorDraw} must follow.
 */
public final class FieldWithBands implements Move {

  private static final int FEWEST_STEPS = 3;

  /** Any number is exact. This one bounds the time of an iteration. */
  private static final int MOST_STEPS = 32;

  private final RedshiftSpaceField model;
  private final PairPrecision precision;
  private final DistortedField field;
  private final boolean movesBands;
  private final AcceptanceTally tally = new AcceptanceTally();

  public FieldWithBands(
      Fourier fourier, RedshiftSpaceField model, PairPrecision precision, boolean movesBands) {
    this.model = model;
    this.precision = precision;
    this.movesBands = movesBands;
    field = new DistortedField(fourier, model, precision);
  }

  @Override
  public String name() {
    return "field with bands";
  }

  @Override
  public Optional<AcceptanceTally> tally() {
    return Optional.of(tally);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    precision.update(state.catalogues());
    double[] means = precision.means();
    QuadrupoleBands bands =
        new QuadrupoleBands(state, model, means, Quadrupoles.leastBias(state.catalogues()));
    BandPath path = new BandPath(bands, tally, BandPath.USUAL_ACCEPTANCE, key);
    int steps = steps(means[0] / state.fourier().footprint().shareOfBox(), key.with("count"));
    field.start(state, key.with("t given u"));
    for (int step = 0; step < steps; step++) {
      Slope slope = step == 0 ? field.at(path.position()) : field.reflect(path.position());
      if (movesBands) {
        path.step(field::at, slope, warmingUp);
      }
    }
    field.finish(path.position(), key.with("u given t"));
    bands.adopt(path.position());
    state.refreshField();
  }

  /**
   * The way through a band's posterior, in steps, grows as the root of an observed mode's signal
   * over its noise. That is taken from the fiducial spectrum, since the path must not depend on
   * where it starts.
   */
  private int steps(double precisionWhereObserved, RandomKey key) {
    int[] bins = model.quadrupoles().inferred();
    double strength = precisionWhereObserved * model.prior().fiducial()[bins[bins.length / 2]];
    double steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, 2 * Math.sqrt(strength)));
    return (int) Math.round(steps * key.generator().nextDouble(0.7, 1.3));
  }
}
