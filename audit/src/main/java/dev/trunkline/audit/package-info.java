/** Checks what a pipeline has published against the requests that led to it, from the topics alone. */
@NullMarked
package dev.trunkline.audit;

import org.jspecify.annotations.NullMarked;
