/** The released versions of the schemas, and the writing of a record in the oldest that holds it. It needs only Avro. */
@NullMarked
package dev.trunkline.schemas.frozen;

import org.jspecify.annotations.NullMarked;
