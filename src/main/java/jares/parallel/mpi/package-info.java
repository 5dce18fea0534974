/** Messages over the machine's own MPI library, which is called through JNA. */
package jares.parallel.mpi;
