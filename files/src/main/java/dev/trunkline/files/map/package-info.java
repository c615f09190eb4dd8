/** Makes an instance of streets, premises and offices. */
@NullMarked
package dev.trunkline.files.map;

import org.jspecify.annotations.NullMarked;
