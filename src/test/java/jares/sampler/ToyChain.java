package jares.sampler;

import jares.model.Problem;
import jares.random.RandomKey;
import jares.sampler.field.FieldReflections;
import jares.sampler.floor.FloorPosterior;
import jares.sampler.floor.WhiteFloor;
import jares.sampler.state.Excess;
import jares.sampler.state.Move;
import jares.sampler.state.State;
import java.util.List;
import java.util.stream.IntStream;

/** A sampler with its state laid open, so that a test can take single moves. */
record ToyChain(State state, Sampler sampler) {
  /** With the moves that the settings choose, after some iterations. */
  static ToyChain after(int iterations, Problem problem) {
    ToyChain chain = of(problem, new Scheme(problem.config()).moves(), 4);
    IntStream.range(0, iterations).forEach(i -> chain.sampler.step());
    return chain;
  }

  static ToyChain of(Problem problem, List<Move> moves, int warmUp) {
    State state = Samplers.initialState(problem, moves);
    return new ToyChain(state, new MoveSequence(state, moves, 1, warmUp));
  }

  /** Takes the floor out, after one step of the field that leaves the bands as they are. */
  FloorPosterior aboveFloor(RandomKey key) {
    WhiteFloor floor = WhiteFloor.of(state, true, key.with("floor"));
    return new FieldReflections(state, floor, key.with("start")).finish(key.with("finish"));
  }

  /** A pattern in the voxels. */
  double[] pattern(Excess excess) {
    return ToySurvey.cube(state.fourier(), state.field().pattern(excess).modes());
  }
}
