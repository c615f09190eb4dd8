/** Readers for the files that users bring. Each failure is a BadInputException that names the file, place and cause. */
@NullMarked
package dev.trunkline.files.read;

import org.jspecify.annotations.NullMarked;
