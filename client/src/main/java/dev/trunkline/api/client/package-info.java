/** Submits, changes and watches plans in a running pipeline. Start at {@link dev.trunkline.api.client.Pipeline}. */
@NullMarked
package dev.trunkline.api.client;

import org.jspecify.annotations.NullMarked;
