/** Submits, changes and follows plans in a running pipeline. */
@NullMarked
package dev.trunkline.client;

import org.jspecify.annotations.NullMarked;
