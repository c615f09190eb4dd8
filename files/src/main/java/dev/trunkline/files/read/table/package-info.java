/** CSV tables as spreadsheets save them. */
@NullMarked
package dev.trunkline.files.read.table;

import org.jspecify.annotations.NullMarked;
