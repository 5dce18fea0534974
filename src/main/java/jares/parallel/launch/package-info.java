/** Starts the ranks of this process, whether a shell, mpjrun or srun started it. */
package jares.parallel.launch;
