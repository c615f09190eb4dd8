/** Reads networks from files and maps, writes designs and integer programs, and verifies design files. Stable. */
@NullMarked
package dev.trunkline.api.files;

import org.jspecify.annotations.NullMarked;
