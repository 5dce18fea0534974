package jares.sampler.power;

import jares.random.RandomKey;
import jares.sampler.field.FieldReflections;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.AcceptanceTally;
import jares.sampler.state.NamedMove;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.Optional;

/**
 * Moves the field together with the band powers and any free gains, while the white floor is
 * integrated out. Reflections of the field take turns with leapfrog steps of a {@link BandPath}.
 * Both keep their momenta, so a band that the field holds tightly travels through its posterior
 * instead of diffusing.
 */
public final class FieldWithBands implements NamedMove {
  private final boolean movesBands;
  private final PathSchedule schedule;
  private final AcceptanceTally tally = new AcceptanceTally();

  public FieldWithBands(boolean movesBands, PathSchedule schedule) {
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
  public Needs needs(int channels) {
    return FieldReflections.needs(channels);
  }

  /**
   * Takes the floor out of a whole state, and returns what is needed to put it back. Collective.
   */
  public FloorPosterior apply(State state, RandomKey key, boolean warmingUp) {
    WhiteFloor floor = WhiteFloor.of(state, movesBands, key.with("floor"));
    FieldReflections field = new FieldReflections(state, floor, key.with("start"));
    BandCoordinates bands = new BandCoordinates(state, floor, field, key.with("scales"));
    PathSchedule.Length due =
        movesBands
            ? schedule.now(state, floor, field, bands, warmingUp)
            : PathSchedule.withBandsHeld(state, floor, field);
    BandPath path = new BandPath(state, bands, tally, due.acceptance(), key);
    double jitter = key.with("count").generator().nextDouble(0.75, 1.25);
    int steps = (int) Math.round(jitter * due.steps());
    int reflections = (int) Math.max(Math.max(1, steps), Math.round(jitter * due.reflections()));
    for (int n = 0; n < reflections; n++) {
      if (n > 0) {
        field.reflect();
      }
      if ((n + 1) * steps / reflections > n * steps / reflections) {
        path.step(field, warmingUp);
      }
    }
    FloorPosterior posterior = field.finish(key.with("finish"));
    if (steps > 0) {
      bands.adopt(path.position());
    }
    return posterior;
  }
}
