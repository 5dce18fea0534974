/**
 * Parquet tables, a page at a time. Apache's classes parse the headers and decode the values. The
 * pages are fetched here, because Apache's file reader holds a whole row group on the heap.
 */
package jares.io.parquet;
