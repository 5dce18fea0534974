/** What the readers of Parquet and HDF5 share: random access, number formats and refusals. */
package jares.io.binary;
