package jares.sampler.power;

import jares.model.forward.PowerPrior;
import jares.random.RandomKey;
import jares.sampler.field.FlooredField;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.Optional;

/**
 * An isotropic field with its band powers, while a white floor is integrated out. Steps of a {@link
 * BandPath} take turns with reflections of the {@link FlooredField}. Both keep their momenta, so a
 * band that the field holds tightly travels instead of diffusing. It leaves the floor out, so
 * {@code CataloguesAboveFloor} must follow.
 */
public final class FieldAboveFloor implements Move {
  private final FlooredField field;
  private final boolean movesBands;
  private final PathSchedule schedule;
  private final AcceptanceTally tally = new AcceptanceTally();

  public FieldAboveFloor(FlooredField field, boolean movesBands, PathSchedule schedule) {
    this.field = field;
    this.movesBands = movesBands;
    this.schedule = schedule;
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
    double least = PowerPrior.least(state.variance());
    double floor =
        movesBands
            ? state.drawOne(key.with("floor"), random -> field.law().draw(random, least))
            : least;
    field.start(state, floor, key.with("start"));
    FlooredBands bands = FlooredBands.of(state, field, key.with("scales"));
    PathSchedule.Length due =
        movesBands
            ? schedule.now(state, field, bands, warmingUp)
            : PathSchedule.withBandsHeld(state, field);
    BandPath path = new BandPath(bands, tally, due.acceptance(), key);
    double jitter = key.with("count").generator().nextDouble(0.75, 1.25);
    int steps = (int) Math.round(jitter * due.steps());
    int reflections = (int) Math.max(Math.max(1, steps), Math.round(jitter * due.reflections()));
    for (int n = 0; n < reflections; n++) {
      if (n > 0) {
        field.reflect(path.position());
      }
      if ((n + 1) * steps / reflections > n * steps / reflections) {
        path.step(field::at, field.here(), warmingUp);
      }
    }
    field.finish(state, path.position(), key.with("finish"));
    if (movesBands) {
      state.setVariance(bands.variance(path.position()));
    }
  }
}
