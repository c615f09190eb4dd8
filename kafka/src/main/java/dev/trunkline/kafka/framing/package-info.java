/** Confluent's framing of records, and the schema registry that it refers to. */
@NullMarked
package dev.trunkline.kafka.framing;

import org.jspecify.annotations.NullMarked;
