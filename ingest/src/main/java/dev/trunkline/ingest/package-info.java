/** The stage that turns requests into revisions and tasks. */
@NullMarked
package dev.trunkline.ingest;

import org.jspecify.annotations.NullMarked;
