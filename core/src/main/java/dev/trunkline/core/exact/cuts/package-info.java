/** The directed cut relaxation of a rooted tree, solved by an augmented Lagrangian method with cutting planes. */
@NullMarked
package dev.trunkline.core.exact.cuts;

import org.jspecify.annotations.NullMarked;
