package jares.survey.window;

import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.voxel.EdgeVariance;
import java.util.List;

/** Says which voxels a catalogue observes, and the expected count in each for a density of 1. */
public interface WindowSource {
  /** This rank's planes, with counts of 0 and room for so many templates. Collective. */
  List<ObservedPlane> planes(SlabWork work, int templates);

  /** The edge variance in each voxel of one of its planes: 0 unless it varies inside them. */
  default double[] edgeVariance(EdgeVariance edges, ObservedPlane plane, int x) {
    return new double[plane.size()];
  }

  /** Whether it fills in the sky templates, weighted by the window inside each voxel. */
  default boolean averagesSkyTemplates() {
    return false;
  }

  /**
   * Is told that a plane has kept only the voxels at these of its places. Threads may call it at
   * once.
   */
  default void narrow(int x, int[] places) {}
}
