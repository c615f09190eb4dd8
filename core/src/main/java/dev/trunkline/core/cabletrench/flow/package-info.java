/** The exact search for small sites, on the relaxation of a flow for each cable. */
@NullMarked
package dev.trunkline.core.cabletrench.flow;

import org.jspecify.annotations.NullMarked;
