/** Lets the Java API's packages in other modules see inside its types. It is no part of that API. */
@NullMarked
package dev.trunkline.bridge;

import org.jspecify.annotations.NullMarked;
