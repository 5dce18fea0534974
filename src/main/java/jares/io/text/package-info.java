/** Text files as people save them: encodings, line ends, numbers and headings. */
package jares.io.text;
