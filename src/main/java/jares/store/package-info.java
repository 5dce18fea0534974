/** The run folder: each file's format, with its reader beside its writer. */
package jares.store;
