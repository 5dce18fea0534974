/** Groups of options that need nothing of the commands which take them. */
package jares.cli.options;
