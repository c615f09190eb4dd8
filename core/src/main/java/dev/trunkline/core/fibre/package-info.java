/** The fibre problem: trenches, cabinets, terminals and customers, chosen together against the bill. */
@NullMarked
package dev.trunkline.core.fibre;

import org.jspecify.annotations.NullMarked;
