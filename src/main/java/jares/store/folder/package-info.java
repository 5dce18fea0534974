/** Who may write in a folder, and which of its files are jares's to replace. */
package jares.store.folder;
