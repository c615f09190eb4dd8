/** What the pipeline needs of its topics, and how a cluster's differ from that. */
@NullMarked
package dev.trunkline.kafka.topics;

import org.jspecify.annotations.NullMarked;
