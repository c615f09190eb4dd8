/** Topics, client settings, and blobs on a cluster. */
@NullMarked
package dev.trunkline.kafka;

import org.jspecify.annotations.NullMarked;
