package jares.survey.window;

import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import jares.survey.smooth.SmoothWindow;
import java.util.List;

/** Says which voxels a catalogue observes, and the expected count in each for a density of 1. */
public interface WindowSource {
  /** This rank's planes, with counts of 0 and room for so many templates. Collective. */
  List<ObservedPlane> planes(SlabWork work, int templates);

  /**
   * The same as the smooth kernel sees them, with slivers left out. Unless the window says
   * otherwise, it is even. Collective.
   */
  default SmoothWindow smoothed(SlabWork work, int templates) {
    return new SmoothWindow(work, planes(work, templates));
  }

  /** Whether it fills in the sky templates, weighted by the window inside each voxel. */
  default boolean averagesSkyTemplates() {
    return false;
  }
}
