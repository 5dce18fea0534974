/** VOTables (IVOA, versions 1.0 to 1.5), streamed with the XML parser of the JDK. */
package jares.io.votable;
