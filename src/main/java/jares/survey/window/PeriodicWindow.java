package jares.survey.window;

import jares.survey.ObservedPlane;
import jares.survey.SlabWork;
import java.util.List;

/** The box of a simulation, which is seen whole. */
public final class PeriodicWindow implements WindowSource {
  @Override
  public List<ObservedPlane> planes(SlabWork work, int templates) {
    double[] values = new double[1 + templates];
    values[0] = 1;
    return work.build(
        x -> {
          PlaneBuilder plane = new PlaneBuilder(templates);
          for (int voxel = 0; voxel < work.box().n1() * work.box().n2(); voxel++) {
            plane.add(voxel, values);
          }
          return plane.build();
        });
  }
}
