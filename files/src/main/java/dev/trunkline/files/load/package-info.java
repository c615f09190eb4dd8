/** From a user's files and options to an instance, for the command line, the server and the Java API alike. */
@NullMarked
package dev.trunkline.files.load;

import org.jspecify.annotations.NullMarked;
