/** Places terminals and cabinets on a fixed forest, by dynamic programming. */
@NullMarked
package dev.trunkline.core.fibre.equip;

import org.jspecify.annotations.NullMarked;
