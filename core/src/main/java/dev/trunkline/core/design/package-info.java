/** The one model of a design, which feeds its JSON, the Java API, the page and every export. */
@NullMarked
package dev.trunkline.core.design;

import org.jspecify.annotations.NullMarked;
