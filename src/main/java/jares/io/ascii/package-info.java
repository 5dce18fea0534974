/** Tables written as text: plain ones, and the formats that describe their own columns. */
package jares.io.ascii;
