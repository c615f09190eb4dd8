/** The plans and their designs as the topics tell them, for whoever answers questions about them. */
@NullMarked
package dev.trunkline.client.history;

import org.jspecify.annotations.NullMarked;
