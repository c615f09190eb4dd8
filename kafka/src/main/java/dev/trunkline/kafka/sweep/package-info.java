/** Removes the blobs that nothing needs any more. */
@NullMarked
package dev.trunkline.kafka.sweep;

import org.jspecify.annotations.NullMarked;
