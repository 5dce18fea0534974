/** Opens a table of any format, which is told from its content. */
package jares.io.formats;
