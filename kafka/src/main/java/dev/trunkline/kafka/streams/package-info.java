/** What the two Kafka Streams stages share. */
@NullMarked
package dev.trunkline.kafka.streams;

import org.jspecify.annotations.NullMarked;
