package jares.sampler.catalogue;

import jares.model.cells.Absorption;
import jares.model.cells.Cells;
import jares.random.RandomKey;
import jares.sampler.state.Move;
import jares.sampler.state.State;

/**
 * Draws the amplitudes of the patches and shells given all else. Every other move either integrates
 * them out or draws them first, so this draw serves the output alone, and a checkpoint need not
 * hold it.
 */
public final class AmplitudeDraw implements Move {
  @Override
  public String name() {
    return "patches and shells";
  }

  @Override
  public void apply(State state, RandomKey key, boolean warmingUp) {
    Cells cells = state.problem().cells();
    Absorption sums = new Absorption(cells, 1);
    state
        .observations()
        .forEach(
            (plane, scratch) -> {
              if (sums.wants(plane)) {
                state.residual(plane, scratch[0], scratch[2], scratch[1]);
                sums.add(plane, 0, scratch[1], scratch[1]);
              }
            });
    state.setAmplitudes(cells.givenField().draw(sums.pulls()[0], key));
  }
}
