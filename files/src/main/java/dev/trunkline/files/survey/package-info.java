/** What a design means on the ground: fibres, quantities, and why homes go unserved. */
@NullMarked
package dev.trunkline.files.survey;

import org.jspecify.annotations.NullMarked;
