package dev.trunkline.files.plant;

import org.jspecify.annotations.Nullable;

/**
 * How a cabinet is fed by its office, or a terminal by its cabinet. It has no sections if both stand at one node.
 *
 * @param firstPort the first of the source's consecutive ports that it takes
 * @param leaving the section that leaves the source
 * @param arriving the section that ends here
 */
public record Feed(
        int firstPort,
        double metres,
        @Nullable Section leaving,
        @Nullable Section arriving) {}
