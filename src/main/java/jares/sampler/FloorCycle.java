package jares.sampler;

import jares.random.RandomKey;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.MoveAboveFloor;
import jares.sampler.power.FieldWithBands;
import jares.sampler.state.Move;
import jares.sampler.state.NamedMove;
import jares.sampler.state.Needs;
import jares.sampler.state.State;
import java.util.List;
import java.util.stream.Stream;

/**
 * The moves for which the white floor is integrated out, as one move of the whole state. The first
 * takes the floor out, each of the others hands its posterior on, and the last act draws it again.
 */
record FloorCycle(FieldWithBands first, List<MoveAboveFloor> others) implements Move {
  @Override
  public String name() {
    return "floor";
  }

  @Override
  public List<NamedMove> parts() {
    return Stream.<NamedMove>concat(Stream.of(first), others.stream()).toList();
  }

  @Override
  public Needs needs(int channels) {
    return Needs.of(parts(), channels);
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    FloorPosterior posterior =
        state
            .clock()
            .time(first.name(), () -> first.apply(state, key.with(first.name()), warmingUp));
    for (MoveAboveFloor move : others) {
      FloorPosterior given = posterior;
      posterior =
          state
              .clock()
              .time(move.name(), () -> move.apply(state, given, key.with(move.name()), warmingUp));
    }
    posterior.floor().restore(state, posterior, key);
  }
}
