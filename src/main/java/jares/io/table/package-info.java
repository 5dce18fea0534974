/** What every format of table has in common: columns, a cursor over rows, and selections. */
package jares.io.table;
