/**
 * The objects in an HDF5 file, after its format specification. jhdf walks the trees and heaps, and
 * undoes most filters. Its datasets are not used: they give 0 for a fill value, misplace the chunks
 * of resizable cubes, and fail on some filters and types. {@code JhdfFaultsTest} shows each.
 */
package jares.io.hdf5.format;
