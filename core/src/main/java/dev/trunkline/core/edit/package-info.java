/** Changes to an instance that go beyond its values: to its graph, its map and its terms. */
@NullMarked
package dev.trunkline.core.edit;

import org.jspecify.annotations.NullMarked;
