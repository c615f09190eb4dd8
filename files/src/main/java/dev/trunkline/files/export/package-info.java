/** Designs in the forms that users take away. */
@NullMarked
package dev.trunkline.files.export;

import org.jspecify.annotations.NullMarked;
