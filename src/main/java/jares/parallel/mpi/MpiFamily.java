package jares.parallel.mpi;

import java.util.List;

/** The two binary interfaces of MPI. Intel MPI, Cray MPICH and MVAPICH share MPICH's. */
public enum MpiFamily {
  OPEN_MPI("Open MPI", "libmpi.so.40 libmpi.so.20 libmpi.40.dylib"),
  MPICH("MPICH", "libmpi.so.12 libmpich.so.12 libmpi_cray.so.12 libmpi.12.dylib");

  private final String label;
  private final String fileNames;

  MpiFamily(String label, String fileNames) {
    this.label = label;
    this.fileNames = fileNames;
  }

  String label() {
    return label;
  }

  List<String> fileNames() {
    return List.of(fileNames.split(" "));
  }
}
